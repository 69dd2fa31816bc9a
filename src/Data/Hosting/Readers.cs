using System.Runtime.CompilerServices;
using ActorReactive.Data.Reading;
using ActorReactive.Data.Rounds;
using Microsoft.Extensions.DependencyInjection;

namespace ActorReactive.Data.Hosting;

/// <summary>The reader of each service scope, for one context type. Thread-safe.</summary>
internal sealed class Readers(Registration registration, Lanes lanes, IServiceProvider root) : IDisposable
{
    private readonly ConditionalWeakTable<IServiceProvider, Reader> _readers = [];
    private readonly ConditionalWeakTable<IServiceProvider, Reader> _onBehalfOf = [];
    private readonly SpareContexts _spare = new(registration.Maker);

    // The root may not give out scoped services, such as the options of AddDbContext.
    private readonly IServiceScope _rootScope = root.CreateScope();

    public Lanes Lanes => lanes;

    /// <summary>A singleton that pages call has the root's contexts, but each page still gets its own copies and its own lane.</summary>
    public Reader Of(IServiceProvider scope) => scope != root
        ? _readers.GetValue(scope, Create)
        : _onBehalfOf.GetValue(Tab.Current?.Services ?? root, _ => Create(_rootScope.ServiceProvider));

    /// <summary>Whether a tab's frames may come from this lane.</summary>
    public bool IsShownIn(Lane lane, Tab tab) =>
        (lane.Key.Slow.IsEmpty && lane.Key.Session is null)
        || (_readers.TryGetValue(tab.Services, out var reader) && lane.Readers.Has(reader.Source))
        || (_onBehalfOf.TryGetValue(tab.Services, out reader) && lane.Readers.Has(reader.Source));

    public void Dispose()
    {
        _spare.Dispose();
        _rootScope.Dispose();
        lanes.Services.Connections.Dispose();
    }

    private Reader Create(IServiceProvider scope) => new(lanes, new(scope, registration.Maker, registration.Options), _spare);
}
