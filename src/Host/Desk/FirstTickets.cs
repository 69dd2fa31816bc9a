namespace Showcase.Desk;

/// <summary>What a new help desk starts with.</summary>
internal static class FirstTickets
{
    public static IEnumerable<Ticket> Make(DateTime now)
    {
        TicketQueue hardware = new() { Name = "Hardware" }, software = new() { Name = "Software" }, access = new() { Name = "Access" }, building = new() { Name = "Building" };
        (string Title, TicketQueue Queue, Status Status, string Description, string[] Comments)[] tickets =
        [
            ("Badge reader at the side door is dead", building, Status.Closed, "No light and no beep since the power cut.", ["Its fuse had blown. Replaced."]),
            ("Export to CSV drops the last row", software, Status.Closed, "Any report with more than one page.", ["Fixed in this week's release."]),
            ("Shared drive is read-only", access, Status.Closed, "Saving to the finance folder is refused.", ["The quota was full.", "Raised it, and saving works again."]),
            ("Docking station loses the second screen", hardware, Status.Waiting, "It comes back after unplugging the cable.", ["A replacement is on order."]),
            ("Calendar invitations arrive an hour off", software, Status.Waiting, "Only those sent from abroad.", ["Could you forward one of them?"]),
            ("Meeting room 2 is too cold", building, Status.Open, "The thermostat shows 17 °C whatever it is set to.", []),
            ("New starter needs a laptop by Monday", hardware, Status.Open, "Standard model, with a French keyboard.", ["One is in stock, and is being set up."]),
            ("Invoice search is slow", software, Status.Open, "A search by customer takes half a minute.", []),
            ("Password reset mail never arrives", access, Status.Waiting, "It is not in the spam folder either.", ["The mail provider is looking into it."]),
            ("Projector shows everything in green", hardware, Status.Open, "With any laptop, on either cable.", []),
            ("VPN drops every ten minutes", access, Status.Open, "At home and on mobile data alike.", ["The logs show the key exchange timing out."]),
            ("Printer on the third floor jams", hardware, Status.Open, "Only when printing on both sides.", ["Cleaned the rollers.", "It jammed again this morning."]),
        ];
        string[] places = ["reception", "the warehouse", "the canteen", "the Lisbon office", "the training room", "accounts"];
        (string Title, TicketQueue Queue)[] chores =
            [("Replace the toner in", hardware), ("Wi-Fi is weak in", access), ("Install the autumn update in", software), ("A light flickers in", building), ("Guest account wanted for", access)];
        var older = places.SelectMany((_, round) => chores.Select((chore, n) => (
            $"{chore.Title} {places[(round + n) % places.Length]}", chore.Queue, (round + n) % 4 == 0 ? Status.Waiting : Status.Closed, "Reported by phone.", Array.Empty<string>())));
        tickets = [.. older, .. tickets];
        Priority[] priorities = [Priority.Normal, Priority.High, Priority.Normal, Priority.Low, Priority.Normal, Priority.Urgent, Priority.High];
        return tickets.Select((ticket, i) =>
        {
            var changedAt = now.AddMinutes(-7 * Math.Pow(tickets.Length - i, 2.5));
            return new Ticket
            {
                Title = ticket.Title,
                Queue = ticket.Queue,
                Status = ticket.Status,
                Priority = priorities[i % priorities.Length],
                Assignee = ticket.Status == Status.Open && ticket.Comments is [] ? null : HelpDesk.Teams[i * 3 % HelpDesk.Teams.Length],
                Description = ticket.Description,
                ChangedAt = changedAt,
                Comments = [.. ticket.Comments.Select((text, n) => new Comment { Text = text, WrittenAt = changedAt.AddHours(n + 1 - ticket.Comments.Length) })],
            };
        });
    }
}
