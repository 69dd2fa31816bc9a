using System.Runtime.CompilerServices;
using ActorReactive.Graph.Runs;
using ActorReactive.Graph.Store;

namespace ActorReactive;

/// <summary>Makes state that is kept elsewhere reactive: call <see cref="Depend"/> before reading it and <see cref="Changed"/> after changing it.</summary>
/// <remarks>Thread-safe and reactive. It holds no value, so the outside state has no snapshots and its changes are not held back by a batch.</remarks>
public sealed class ReactiveDependency
{
    private readonly VariableNode<object?> _node;

    /// <summary>Makes a dependency. The compiler fills in the last three parameters, which name it in diagnostics.</summary>
    /// <remarks>
    /// <paramref name="connect"/> is called on an actor when the first reader subscribes, and what it returns is disposed when the
    /// last one leaves. That reader has already read, so call <see cref="Changed"/> there if the state may have moved since.
    /// </remarks>
    public ReactiveDependency(Func<IDisposable>? connect = null, [CallerMemberName] string name = "", [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        _node = new(new(), new(name, file, line)) { IsAnnouncement = true, Hook = connect is null ? null : ObserverHook.Connecting(connect) };

    /// <summary>Makes the current run, if there is one, depend on the outside state.</summary>
    public void Depend() => _node.Read();

    /// <summary>Reruns whatever depends on the outside state; in a batch, when that ends. It may be called from anywhere.</summary>
    public void Changed()
    {
        // An outside source raises its events when it likes, even while a derived value or a page is reading it.
        if (RunContext.Active?.AllowsWrites != false)
        {
            _node.Write(new(new object()));
        }
        else
        {
            _node.Publish(new(new object()));
        }
    }

    /// <summary>The name.</summary>
    public override string ToString() => _node.Name.ToString();
}
