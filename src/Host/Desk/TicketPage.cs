using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;
using static Showcase.Desk.DeskParts;

namespace Showcase.Desk;

/// <summary>One ticket. Its queries are narrowed by its key, so writes to other tickets cost it nothing.</summary>
[Resumable]
internal sealed class TicketPage(LiveDatabase<DeskContext> desk, HelpDesk help) : Page
{
    private readonly ReactiveForm<Ticket> _form = new(new Ticket(), "ticket");
    private readonly ReactiveForm<Comment> _comment = new(new Comment(), "comment");
    private int _id;

    protected override void WillMount()
    {
        _id = Tab.Route<int>("id");
        _form.Follow(Saved);
    }

    protected override DomElement Document()
    {
        var back = A("All tickets").Href("/desk").Class("back");
        if (Saved() is not { } ticket)
        {
            Tab.StatusCode = 404;
            return Titled("No such ticket", Header(Div(back, H1("No such ticket"), P("It may have been deleted."))).Class("page-head"));
        }

        return Titled(
            ticket.Title,
            Header(
                Div(back, H1(ticket.Title), P(Badge(ticket.Status), Badge(ticket.Priority), Span($"No. {ticket.Id}"), Span("Updated: ", Tab.Ago(ticket.ChangedAt))).Class("meta")),
                new MenuButton
                {
                    Id = "ticket-actions",
                    Label = "Actions",
                    Items = [new("Close ticket", CloseAsync) { IsDisabled = ticket.Status == Status.Closed }, new("Delete", DeleteAsync) { IsDangerous = true, StartsGroup = true }],
                }).Class("page-head"),
            Div(Live.Region(Editor), Live.Region(Comments)).Class("ticket-body"));
    }

    private Ticket? Saved()
    {
        var id = _id;
        return desk.Value(db => db.Tickets.Find(id));
    }

    private DomElement Editor()
    {
        var queues = desk.List(db => db.Queues.OrderBy(queue => queue.Name));
        return _form.Form(
            SaveAsync,
            H2("Details"),
            Div(
                _form.Field(ticket => ticket.Title).Class("whole"),
                _form.Field(_form.Textarea(ticket => ticket.Description).Rows(3)),
                _form.Field(_form.Select(ticket => ticket.Status)),
                _form.Field(_form.Select(ticket => ticket.Priority, Enum.GetValues<Priority>().Order())),
                _form.Field(_form.Select(ticket => ticket.QueueId, queues.Select(queue => queue.Id), id => queues.FirstOrDefault(queue => queue.Id == id)?.Name ?? "")),
                Div(
                    new Combobox<string> { Id = "assignee", Label = "Assignee", Placeholder = "Nobody", Options = HelpDesk.Teams, Value = _form.Model.Assignee }.OnChange(Assign),
                    _form.Message(ticket => ticket.Assignee)).Class("field")).Class("fields"),
            Div(Span(_form.IsEdited ? "Unsaved changes" : null).Class("hint"), Button("Save").Id("save").Type("submit").Class("ar-button ar-primary")).Class("ar-actions"))
            .Class("card").ConfirmLeaving(_form.IsEdited);
    }

    private DomElement Comments()
    {
        var id = _id;
        var comments = desk.List(db => db.Comments.Where(comment => comment.TicketId == id).OrderBy(comment => comment.Id));
        return Section(
            H2("Comments"),
            comments.Count == 0 ? P("No comments yet.").Class("hint") : Ol(comments.Select(comment => Li(Tab.Ago(comment.WrittenAt), P(comment.Text).Class("comment")).Key(comment.Id))).Class("thread"),
            _comment.Form(
                CommentAsync,
                _comment.Field(_comment.Textarea(comment => comment.Text).Rows(3)),
                Div(Button("Comment").Id("add-comment").Type("submit").Class("ar-button")).Class("ar-actions"))).Class("card");
    }

    private void Assign(string? assignee) => _form.Update(ticket => ticket.AssignedTo(assignee));

    private async Task SaveAsync(Ticket edited)
    {
        if (await help.ChangeAsync(_id, ticket => _form.ApplyTo(ticket)))
        {
            Tab.Toast("Saved.", ToastKind.Success);
        }
    }

    private async Task CommentAsync(Comment comment)
    {
        await help.CommentAsync(_id, comment.Text);
        _comment.Reset(new());
    }

    private async Task CloseAsync() => await help.ChangeAsync(_id, ticket => ticket.Status = Status.Closed);

    private async Task DeleteAsync()
    {
        if (await Tab.DeleteAsync(help, [_id]))
        {
            Tab.Navigate("/desk", replace: true);
        }
    }
}
