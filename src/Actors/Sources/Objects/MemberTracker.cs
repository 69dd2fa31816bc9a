using System.Collections.Concurrent;
using System.Collections.Specialized;
using System.ComponentModel;
using System.Runtime.CompilerServices;
using ActorReactive.Graph;

namespace ActorReactive.Graph;

/// <summary>One dependency for each member of one ordinary object. It lives as long as the object does.</summary>
internal sealed class MemberTracker
{
    /// <summary>The member name that stands for a collection's items.</summary>
    public const string Contents = "[]";

    private static readonly ConditionalWeakTable<object, Lazy<MemberTracker>> Trackers = [];

    private readonly ConcurrentDictionary<string, ReactiveDependency> _members = new(concurrencyLevel: 1, capacity: 4);
    private readonly string _typeName;

    private MemberTracker(object target)
    {
        _typeName = target.GetType().Name;
        (target as INotifyPropertyChanged)?.PropertyChanged += (_, change) => Announce(change.PropertyName);
        (target as INotifyCollectionChanged)?.CollectionChanged += (_, _) => Announce(Contents);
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
        var dependency = Of(target).Member(member);
        if (RunContext.Active?.WriteBan is { } ban)
        {
            throw new InvalidOperationException($"Cannot write {dependency} here. {ban}");
        }

        dependency.Changed();
    }

    private static MemberTracker Of(object target) => Trackers.GetValue(target, static target => new(() => new(target))).Value;

    private ReactiveDependency Member(string name) => _members.GetOrAdd(name, static (name, type) => new(null, $"{type}.{name}", "", 0), _typeName);

    // By convention, no name means that every property changed.
    private void Announce(string? member) => ReactiveScope.Batch(() =>
    {
        foreach (var (name, dependency) in _members)
        {
            if (string.IsNullOrEmpty(member) || name == member)
            {
                dependency.Changed();
            }
        }
    });
}
