using System.Collections.Concurrent;
using System.Collections.Specialized;
using System.ComponentModel;
using System.Runtime.CompilerServices;
using ActorReactive.Graph.Runs;
using ActorReactive.Graph.Store;

namespace ActorReactive.Sources.Objects;

/// <summary>One dependency for each member of one ordinary object. It lives as long as the object does.</summary>
internal sealed class MemberTracker
{
    /// <summary>The member name that stands for a collection's items.</summary>
    public const string Contents = "[]";

    /// <summary>The member name that stands for what the collection announces, which may concern any item.</summary>
    public const string Announced = "[*]";

    private static readonly ConditionalWeakTable<object, Lazy<MemberTracker>> Trackers = [];

    private readonly ConcurrentDictionary<string, ReactiveDependency> _members = new(concurrencyLevel: 1, capacity: 4);
    private readonly string _typeName;

    private MemberTracker(object target)
    {
        _typeName = target.GetType().Name;
        (target as INotifyPropertyChanged)?.PropertyChanged += (_, change) => Announce(change.PropertyName);
        (target as INotifyCollectionChanged)?.CollectionChanged += (_, _) => Announce(Contents, Announced);
    }

    public static void DependOn(object target, string member)
    {
        // A struct is a copy, which only changes with the member that holds it.
        if (ReactiveScope.IsActive && target is not (ValueType or string))
        {
            Of(target).Member(member).Depend();
        }
    }

    /// <exception cref="InvalidOperationException">Writes are not allowed here.</exception>
    public static void MarkWritten(object target, string member)
    {
        var tracker = Of(target);
        var name = new SourceName($"{tracker._typeName}.{member}", "", 0);
        RunContext.Active?.RequireWritable(name);
        RunContext.RefuseInTransaction($"write {name}, a member of a wrapped object,");
        tracker.Member(member).Changed();
    }

    private static MemberTracker Of(object target) => Trackers.GetValue(target, static target => new(() => new(target))).Value;

    private ReactiveDependency Member(string name) => _members.GetOrAdd(name, static (name, type) => new(null, $"{type}.{name}", "", 0), _typeName);

    // By convention, no name means that every property changed.
    private void Announce(string? member, string? another = null) => ReactiveScope.Batch(() =>
    {
        foreach (var (name, dependency) in _members)
        {
            if (string.IsNullOrEmpty(member) || name == member || name == another)
            {
                dependency.Changed();
            }
        }
    });
}
