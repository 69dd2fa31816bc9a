using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Regions;

namespace ActorReactive.Pages.Components;

/// <summary>
/// What pages, shells and components took from the address while they mounted. Nothing would run that code again when the
/// address changes, so they must go with it: a form that was loaded for one record would otherwise be shown as another. Thread-safe.
/// </summary>
internal sealed class MountReads
{
    private readonly Lock _lock = new();
    private readonly Dictionary<(Region Region, AddressPart Part), string?> _reads = [];
    private int _tidyAt = 16;

    public void Add(Region region, AddressPart part, PageAddress address)
    {
        lock (_lock)
        {
            if (_reads.TryAdd((region, part), part.In(address)) && _reads.Count > _tidyAt)
            {
                Tidy();
            }
        }
    }

    /// <summary>The regions that read something that differs at this address.</summary>
    public Region[] OutdatedAt(PageAddress address)
    {
        lock (_lock)
        {
            Tidy();
            return [.. _reads.Where(read => read.Key.Part.In(address) != read.Value).Select(read => read.Key.Region).Distinct()];
        }
    }

    private void Tidy()
    {
        foreach (var key in _reads.Keys.Where(key => !key.Region.IsMounted))
        {
            _reads.Remove(key);
        }

        _tidyAt = 16 + (2 * _reads.Count);
    }
}

/// <summary>The path, the query, or one named value of either.</summary>
internal readonly record struct AddressPart(bool IsOfQuery, string? Name)
{
    public static AddressPart Path => new(false, null);

    public static AddressPart Query => new(true, null);

    public string? In(PageAddress address) => (IsOfQuery, Name) switch
    {
        (false, null) => address.Path,
        (true, null) => address.Query,
        (false, { } name) => address.RouteValues.GetValueOrDefault(name),
        (true, { } name) => address.QueryValue<string>(name, null),
    };
}
