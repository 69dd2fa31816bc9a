using ActorReactive;
using ActorReactive.Dom;
using Showcase.Site;
using static ActorReactive.Dom.Html;

namespace Showcase.Todos;

/// <summary>TodoMVC, with the markup of its specification.</summary>
[Resumable]
internal sealed class TodosPage(TodoList todos) : Page
{
    private readonly ReactiveVariable<Guid?> _editing = new(null);
    private readonly ReactiveVariable<string> _problem = new("");

    private string Filter => Tab.Route<string>("filter")?.ToLowerInvariant() ?? "";

    protected override DomElement Document()
    {
        var left = todos.Items.Values.Count(todo => !todo.IsDone);
        var done = todos.Items.Count - left;
        return Exhibits.Todos.Around(
            Section(
                // The browser clears the field itself, so the next entry can start before the server has answered.
                Form(Input().Name("title").Class("new-todo").Placeholder("What needs to be done?").AriaLabel("New todo").AutoComplete("off").AutoFocus())
                    .Id("entry").Class("header").OnSubmit(submit => AddAsync(submit.Field("title").Trim()), new() { ResetForm = true }),
                P(_problem.Get()).Id("problem").Class("problem").Role("alert"),
                left + done == 0 ? null : Fragment(Items(left), Summary(left, done))).Class("todoapp"),
            P("Double-click a todo to edit it.").Class("hint"));
    }

    private DomElement Items(int left) =>
        Section(
            Input().Id("toggle-all").Class("toggle-all").Type("checkbox").Checked(left == 0, todos.MarkAllAsync),
            Label("Mark all as complete").For("toggle-all"),
            Ul(Live.Repeat(() => todos.Items.Where(item => Shows(item.Value)), item => Item(item.Key, item.Value), item => item.Key)).Class("todo-list"))
        .Class("main");

    private DomElement Item(Guid id, Todo todo) =>
        Li(
            Div(
                Input().Class("toggle").Type("checkbox").AriaLabel(todo.Title).Checked(todo.IsDone, isDone => todos.MarkAsync(id, isDone)),
                Label(todo.Title).TabIndex(0).OnDoubleClick(() => Edit(id)).OnKeyDown(() => Edit(id), new() { Keys = "Enter F2" }),
                Button().Class("destroy").AriaLabel($"Delete {todo.Title}").OnClick(() => todos.RemoveAsync(id))).Class("view"),
            _editing.Get() == id ? Editor(id, todo) : null)
        .Id($"todo-{id}").Class("completed", when: todo.IsDone).Class("editing", when: _editing.Get() == id);

    private DomElement Editor(Guid id, Todo todo) =>
        Input().Id($"edit-{id}").Class("edit").AriaLabel("Title").Value(todo.Title)
            .OnKeyDown(key => SaveAsync(id, key.Value.Trim()), new() { Keys = "Enter" })
            .OnKeyDown(() => _editing.Set(null), new() { Keys = "Escape" })
            .OnBlur(blur => SaveAsync(id, blur.Value.Trim()));

    private DomElement Summary(int left, int done) =>
        Footer(
            Span(Strong($"{left}"), left == 1 ? " item left" : " items left").Class("todo-count"),
            Ul(FilterLink("All", ""), FilterLink("Active", "active"), FilterLink("Completed", "completed")).Class("filters"),
            done == 0 ? null : Button("Clear completed").Class("clear-completed").OnClick(todos.RemoveDoneAsync))
        .Class("footer");

    private DomElement FilterLink(string text, string filter) =>
        Li(A(text).Href($"/todos/{filter}".TrimEnd('/')).Class("selected", when: filter == Filter).AriaCurrent(filter == Filter ? "true" : null));

    private bool Shows(Todo todo) => Filter != (todo.IsDone ? "active" : "completed");

    private async Task AddAsync(string title)
    {
        var id = Guid.NewGuid();
        if (title != "" && await TryAsync(() => todos.AddAsync(id, title), title) && Filter != "completed")
        {
            Tab.ScrollIntoView($"todo-{id}");
        }
    }

    private void Edit(Guid id)
    {
        _editing.Set(id);
        Tab.Focus($"edit-{id}");
    }

    // The blur that follows Escape must not save, and a refused title stays in its field.
    private async Task SaveAsync(Guid id, string title)
    {
        if (_editing.Get() == id && await TryAsync(() => title == "" ? todos.RemoveAsync(id) : todos.RenameAsync(id, title), title))
        {
            _editing.Update(editing => editing == id ? null : editing);
        }
    }

    private async Task<bool> TryAsync(Func<Task> write, string title)
    {
        try
        {
            await write();
            _problem.Set("");
            return true;
        }
        catch (Exception error) when (error is LimitException or SharedStateException)
        {
            _problem.Set($"{(error is LimitException ? error.Message : "The database did not confirm the write.")} You typed: {title}");
            return false;
        }
    }
}
