using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Users;

internal sealed record Seat(string Name, string Cell);

/// <summary>Joins its own path, under the name in the query.</summary>
internal sealed class RoomPage(Tab tab) : Page
{
    private readonly Visit<Seat> _visit = tab.Join(new Seat(tab.Query("name", ""), ""));

    protected override void WillMount()
    {
        Tab.Expose("select", (string cell) =>
        {
            _visit.Update(seat => seat with { Cell = cell });
            return Task.FromResult(_visit.Data.Cell);
        });
        Tab.Expose("leave", (string _) => Task.Run(_visit.Dispose).ContinueWith(left => left.IsCompletedSuccessfully));
    }

    protected override DomElement Document() =>
        Div($"{_visit.Presence.Count} here, others: {string.Join(' ', _visit.Others.Select(other => other.Data.Name + other.Data.Cell))}.");
}
