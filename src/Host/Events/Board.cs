using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace Showcase.Events;

/// <summary>Drag and drop, with a button for those who cannot drag.</summary>
internal sealed class Board : Component
{
    private static readonly string[] Lanes = ["Planned", "Doing", "Done"];

    private readonly ReactiveDictionary<string, int> _laneOf = new([new("Sand the door", 0), new("Mix the paint", 0), new("Buy brushes", 1)]);

    protected override DomContent Render() =>
        Section(H2("Drag and drop"), P("Drag a task to another lane, or use its arrow.").Class("hint"), Div(Lanes.Select(Lane)).Class("lanes")).Class("card");

    private DomElement Lane(string name, int lane) =>
        Div(H3(name), Ul(_laneOf.Where(task => task.Value == lane).Select(task => Card(task.Key, (lane + 1) % Lanes.Length))))
            .Id($"lane-{lane}").OnDrop(drop => Move(drop.DragData, lane));

    private DomElement Card(string task, int nextLane) =>
        Li(Span(task), Button("→").AriaLabel($"Move {task} to {Lanes[nextLane]}").OnClick(() => Move(task, nextLane))).Key(task).DragData(task);

    // Any text can be dropped on a page, so only a known task moves.
    private void Move(string task, int lane)
    {
        if (_laneOf.ContainsKey(task))
        {
            _laneOf[task] = lane;
        }
    }
}
