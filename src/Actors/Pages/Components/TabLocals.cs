using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using ActorReactive.Pages.Components;

namespace ActorReactive;

/// <summary>What a library of components needs of a tab, with no services to register.</summary>
public static class TabLocals
{
    private static readonly ConditionalWeakTable<ITabSession, ConcurrentDictionary<Type, object>> Sessions = [];

    /// <summary>
    /// The tab's one <typeparamref name="T"/>, made on first use. A page and its shells, which have a service scope each, get the
    /// same object, and so do the pages that live links lead to. It is neither resumed after a restart nor disposed. Thread-safe.
    /// </summary>
    public static T Local<T>(this Tab tab)
        where T : class, new()
    {
        ArgumentNullException.ThrowIfNull(tab);
        return (T)Sessions.GetValue(tab.Session, static _ => new(1, 1)).GetOrAdd(typeof(T), static _ => new T());
    }

    /// <summary>The runtime that the tab runs on, also where the application has no service container.</summary>
    public static ReactiveRuntime Runtime(this Tab tab)
    {
        ArgumentNullException.ThrowIfNull(tab);
        return tab.Session.Shared<ReactiveRuntime>();
    }
}
