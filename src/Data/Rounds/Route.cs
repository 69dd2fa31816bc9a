using System.Collections.Immutable;

namespace ActorReactive.Data.Rounds;

/// <summary>Which lane one reader's queries go to. They all move together, so its frames still show one moment. Thread-safe and reactive.</summary>
internal sealed class Route
{
    private readonly ReactiveVariable<ImmutableDictionary<LaneKey, LaneKey>> _detours = new(ImmutableDictionary<LaneKey, LaneKey>.Empty, "lane of live queries", "", 0);

    public LaneKey LaneFor(LaneKey usual) => _detours.Get().GetValueOrDefault(usual, usual);

    /// <summary>Does nothing if the reader has moved on since.</summary>
    public void Move(LaneKey from, LaneKey to) => _detours.Update(detours =>
        detours.GetValueOrDefault(from.Usual, from.Usual) != from ? detours : to.Slow.IsEmpty ? detours.Remove(to) : detours.SetItem(to.Usual, to));
}
