using ActorReactive;
using ActorReactive.Dom;
using Showcase.Site;
using static ActorReactive.Dom.Html;

namespace Showcase.Desk;

/// <summary>One ticket. Its queries are narrowed by its key, so writes to other tickets cost it nothing.</summary>
internal sealed class TicketPage(LiveDatabase<DeskContext> desk, HelpDesk help) : Page
{
    // Null while a field is untouched, so that it follows what others save.
    private readonly ReactiveVariable<string?> _title = new();
    private readonly ReactiveVariable<Status?> _status = new();
    private readonly ReactiveForm<Comment> _comment = new(new Comment(), "comment");
    private int _id;

    protected override void WillMount() => _id = Tab.Route<int>("id");

    protected override DomElement Document()
    {
        var id = _id;
        return desk.Value(db => db.Tickets.Find(id)) is { } ticket
            ? Exhibits.Desk.Titled(ticket.Title, Div(A("All tickets").Href("/desk").Class("button")), Div(Editor(ticket), Live.Region(Comments)).Class("columns"))
            : Exhibits.Desk.Titled("No such ticket", Section(H2("No such ticket"), A("All tickets").Href("/desk")).Class("card"));
    }

    private DomElement Editor(Ticket ticket) =>
        Form(
            H2($"#{ticket.Id} {ticket.Title}"),
            P(ticket.Description),
            Div(Label("Title").For("ticket-title"), Input().Id("ticket-title").Required().MaxLength(120).Value(_title.Get() ?? ticket.Title, _title.Set)).Class("field"),
            Div(
                Label("Status").For("ticket-status"),
                Select(Enum.GetNames<Status>().Select(name => Option(name).Value(name))).Id("ticket-status")
                    .Value($"{_status.Get() ?? ticket.Status}", name => _status.Set(Enum.Parse<Status>(name)))).Class("field"),
            Div(Button("Save").Id("save").Type("submit").Class("primary"))).OnSubmit(SaveAsync).Class("card");

    private DomElement Comments()
    {
        var id = _id;
        return Section(
            H2("Comments"),
            Live.Repeat(() => desk.List(db => db.Comments.Where(comment => comment.TicketId == id).OrderBy(comment => comment.Id)), comment => P(comment.Text).Class("comment"), comment => comment.Id),
            _comment.Form(CommentAsync, _comment.Field(_comment.Textarea(comment => comment.Text).Rows(2)), Button("Comment").Id("add-comment").Type("submit"))).Class("card");
    }

    private async Task SaveAsync()
    {
        var (title, status) = (_title.Get()?.Trim() is { Length: > 0 and <= 120 } typed ? typed : null, _status.Get());
        await help.ChangeAsync(_id, ticket => (ticket.Title, ticket.Status) = (title ?? ticket.Title, status ?? ticket.Status));
        _title.Set(null);
        _status.Set(null);
    }

    private async Task CommentAsync(Comment comment)
    {
        await help.CommentAsync(_id, comment.Text);
        _comment.Reset(new());
    }
}
