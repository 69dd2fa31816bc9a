using System.Runtime.CompilerServices;
using ActorReactive.Graph;
using ActorReactive.Graph.Runs;

namespace ActorReactive;

/// <summary>A cached function of other reactive values. It is computed when it is read and an input has changed.</summary>
/// <remarks>Thread-safe and reactive. A result that equals the last one reruns nobody.</remarks>
public sealed class DerivedValue<T>
{
    /// <summary>Defines the value. The compiler fills in the last three parameters, which name it in errors and diagnostics.</summary>
    /// <remarks>The function must be pure: it may run on any thread, and more than once for readers on different snapshots.
    /// It runs in the process's default culture, or in each reader's if the value is made by a page or under another culture.</remarks>
    public DerivedValue(Func<T> function, [CallerMemberName] string name = "", [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(function);

        // A static field belongs to everyone, whichever user's page happened to initialise it.
        Node = Cultures.ArePersonal && !function.Method.Name.StartsWith("<.cctor>", StringComparison.Ordinal)
            ? new PersonalNode<T>(CodeEdits.Follow(function), new(name, file, line))
            : new DerivedNode<T>(CodeEdits.Follow(function), new(name, file, line));
    }

    internal DerivedNode<T> Node { get; }

    /// <summary>Returns an up-to-date result and makes the current run depend on it. A blocking value blocks that run.</summary>
    /// <exception cref="ReactiveException">The function threw, or it depends on itself.</exception>
    public T Get() => Node.ForReader().Read().Get();

    /// <summary>Like <see cref="Get"/>, but leaves an exception or the blocking flag inside the value.</summary>
    public ReactiveValue<T> GetValue() => Node.ForReader().Read();

    /// <summary>The name and the cached value. Computes nothing and adds no dependency.</summary>
    public override string ToString() => $"{Node.Name} = {Node.Current?.Revision.Value.ToString() ?? "(not computed)"}";
}
