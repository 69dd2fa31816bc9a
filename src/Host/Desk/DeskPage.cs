using System.ComponentModel.DataAnnotations;
using ActorReactive;
using ActorReactive.Dom;
using Microsoft.EntityFrameworkCore;
using static ActorReactive.Dom.Html;
using static Showcase.Desk.DeskParts;

namespace Showcase.Desk;

/// <summary>A grid over a live query. The database sorts, filters and pages, and each row follows its record.</summary>
[Resumable]
internal sealed class DeskPage(LiveDatabase<DeskContext> desk, HelpDesk help) : Page
{
    private readonly ReactiveSet<int> _selected = new();
    private readonly ReactiveVariable<bool> _isAssigning = new(false);
    private readonly ReactiveVariable<string?> _assignee = new((string?)null);

    protected override DomElement Document() => Titled(
        "Tickets",
        Header(
            Div(H1("Help desk"), P("Open a second tab: every change shows there too.")),
            Button("New ticket").Id("new-ticket").Class("ar-button ar-primary").OnClick(async () => Tab.Navigate($"/desk/{await help.AddTicketAsync()}"), new() { Exclusive = true })).Class("page-head"),
        new DataGrid<Ticket, int>
        {
            Id = "tickets",
            Label = "Tickets",
            Rows = RowSource.From(desk, db => db.Tickets.Include(ticket => ticket.Queue)),
            RowKey = ticket => ticket.Id,
            RowClass = _ => "ticket",
            Columns = Columns(desk.List(db => db.Queues.OrderBy(queue => queue.Name).Select(queue => queue.Name))),
            Sort = "-updated",
            PageSize = 15,
            InAddress = true,
            SearchId = "search",
            ExportName = "tickets.csv",
            Selection = _selected,
            SelectionActions = Fragment(
                Button("Assign").Id("assign-selected").Class("ar-button").Opens("assign"),
                Button("Close").Id("close-selected").Class("ar-button").OnClick(() => ChangeSelectedAsync("closed", ticket => ticket.Status = Status.Closed)),
                Button("Delete").Id("delete-selected").Class("ar-button").OnClick(() => DeleteAsync([.. _selected]))),
            Empty = "No ticket matches.",
        },
        Live.Region(AssignDialog));

    private GridColumn<Ticket>[] Columns(IReadOnlyList<string> queues) =>
    [
        new(ticket => ticket.Id) { Title = "No.", Name = "number", IsSearched = true, IsMinor = true, Class = "faint optional" },
        new(ticket => ticket.Title) { IsSearched = true, Class = "subject", Cell = ticket => A(ticket.Title).Href($"/desk/{ticket.Id}") },
        new EditableColumn<Ticket, Status>(ticket => ticket.Status, (row, status) => SaveAsync(row, ticket => ticket.Status = status)) { IsFiltered = true, Cell = ticket => Badge(ticket.Status) },
        new EditableColumn<Ticket, Priority>(ticket => ticket.Priority, (row, priority) => SaveAsync(row, ticket => ticket.Priority = priority))
        {
            IsFiltered = true,
            IsMinor = true,
            Choices = [.. Enum.GetValues<Priority>().Order()],
            Cell = ticket => Badge(ticket.Priority),
        },
        new(ticket => ticket.Queue!.Name) { Title = "Queue", Name = "queue", IsFiltered = true, IsMinor = true, Choices = queues },
        new(ticket => ticket.Assignee) { IsSearched = true, IsMinor = true, Class = "optional", Cell = ticket => ticket.Assignee ?? (DomContent)Span("Nobody").Class("faint") },
        new(ticket => ticket.ChangedAt) { Title = "Updated", Name = "updated", IsUtc = true, IsMinor = true, Class = "faint", Cell = ticket => Tab.Ago(ticket.ChangedAt) },
        new("Actions", ticket => new MenuButton
        {
            Label = $"Actions for ticket {ticket.Id}",
            IsCompact = true,
            Items =
            [
                ticket.Status == Status.Closed
                    ? new("Reopen", () => help.ChangeAsync(ticket.Id, saved => saved.Status = Status.Open))
                    : new("Close", () => help.ChangeAsync(ticket.Id, saved => saved.Status = Status.Closed)),
                new("Mark as urgent", () => help.ChangeAsync(ticket.Id, saved => saved.Priority = Priority.Urgent)) { IsDisabled = ticket.Priority == Priority.Urgent },
                new("Delete", () => DeleteAsync([ticket.Id])) { IsDangerous = true, StartsGroup = true },
            ],
        })
        {
            Class = "row-actions",
        },
    ];

    private DomContent AssignDialog() => new ModalDialog
    {
        Id = "assign",
        Title = $"Assign {Tickets(_selected.Count)}",
        IsOpen = _isAssigning,
        Content = Form(
            new Combobox<string> { Id = "assignee", Label = "Assignee", Placeholder = "Nobody", Options = HelpDesk.Teams, Value = _assignee.Get() }.OnChange(_assignee.Set),
            Div(Button("Cancel").Class("ar-button").ClosesDialog(), Button("Assign").Id("assign-now").Class("ar-button ar-primary")).Class("ar-actions")).OnSubmit(AssignAsync),
    };

    private async Task SaveAsync(Ticket row, Action<Ticket> change)
    {
        if (!await help.ChangeAsync(row.Id, change))
        {
            throw new ValidationException("This ticket has been deleted.");
        }
    }

    private Task AssignAsync()
    {
        var assignee = _assignee.Get();
        _isAssigning.Set(false);
        return ChangeSelectedAsync($"assigned to {assignee ?? "nobody"}", ticket => ticket.Assignee = assignee);
    }

    private async Task ChangeSelectedAsync(string outcome, Action<Ticket> change)
    {
        Tab.Toast($"{Tickets(await help.ChangeAllAsync([.. _selected], change))} {outcome}.", ToastKind.Success);
        _selected.Clear();
    }

    private async Task DeleteAsync(int[] ids)
    {
        if (await Tab.DeleteAsync(help, ids))
        {
            _selected.ReplaceAll([.. _selected.Except(ids)]);
        }
    }
}
