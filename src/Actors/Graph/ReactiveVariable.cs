using System.Runtime.CompilerServices;
using ActorReactive.Graph;
using ActorReactive.Graph.Runs;

namespace ActorReactive;

/// <summary>A value that reruns the computations that read it when it changes.</summary>
/// <remarks>
/// Thread-safe and reactive. It needs no runtime, so it can live in a static field. The compiler fills in the
/// constructors' last three parameters, which name the variable in errors and diagnostics.
/// </remarks>
public sealed class ReactiveVariable<T> : IUntypedVariable
{
    /// <summary>Starts with <c>default(T)</c>. The first parameter only keeps a value from being taken for a name.</summary>
    public ReactiveVariable(ValueTuple _ = default, [CallerMemberName] string name = "", [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        Node = new(new(), new(name, file, line));

    /// <summary>Starts with <paramref name="value"/>.</summary>
    [OverloadResolutionPriority(1)]
    public ReactiveVariable(T value, [CallerMemberName] string name = "", [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        // The priority that lets null compile also sends a ReactiveValue here when T is object.
        Node = new(value as ReactiveValue<T> ?? ReactiveValue.Of(value), new(name, file, line));

    /// <summary>Starts with a value that may hold an exception or be blocking.</summary>
    public ReactiveVariable(ReactiveValue<T> value, [CallerMemberName] string name = "", [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(value);
        Node = new(value, new(name, file, line));
    }

    /// <summary>
    /// Whether a write is compared with <see cref="ReactiveValue{T}.Equals(ReactiveValue{T})"/> (the default) or
    /// with <see cref="ReactiveValue{T}.Same"/>. A write that compares equal changes nothing.
    /// </summary>
    public bool Equality
    {
        get => Node.Equality;
        init => Node.Equality = value;
    }

    /// <summary>Starts at 1 and grows by one with each commit that changes the variable. Reading it adds no dependency.</summary>
    public long Version => Node.Visible.Version;

    /// <summary>A reference to the present <see cref="Version"/>, for a <see cref="ReactiveTrigger"/>. Reading it adds no dependency.</summary>
    public ReactiveVersion CurrentVersion => new(new(Node, Version));

    /// <summary>What the inspector says of the variable beside its name, such as where its value comes from. Not reactive.</summary>
    public string? Description
    {
        get => Node.Description;
        set => Node.Description = value;
    }

    Type IUntypedVariable.ValueType => typeof(T);

    bool IUntypedVariable.HasPlainResult => Node.Peek() is { Exception: null, Blocking: false };

    internal VariableNode<T> Node { get; }

    /// <summary>Returns the result and makes the current run depend on it. A blocking value blocks that run.</summary>
    /// <exception cref="ReactiveException">The variable holds an exception.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Get() => ThreadFlags.AreClear && Node.Plain is { } plain ? plain.Result! : GetInFull();

    /// <summary>Like <see cref="Get"/>, but leaves an exception or the blocking flag inside the value.</summary>
    public ReactiveValue<T> GetValue() => Node.Read();

    /// <summary>Replaces the value. Of two concurrent writers the last to commit wins.</summary>
    /// <exception cref="InvalidOperationException">Called from a derived value, a render or an update function.</exception>
    public void Set(T value) => Node.Write(ReactiveValue.Of(value));

    /// <summary>Like <see cref="Set"/>, for a value that may hold an exception or be blocking.</summary>
    public void SetValue(ReactiveValue<T> value)
    {
        ArgumentNullException.ThrowIfNull(value);
        Node.Write(value);
    }

    /// <summary>
    /// Applies <paramref name="update"/> to the latest result, losing no concurrent write and adding no dependency.
    /// The function must be pure: it runs again if another writer commits first, and then sees everything else as it first did. A blocking value stays blocking.
    /// </summary>
    /// <exception cref="ReactiveException">The variable holds an exception.</exception>
    public void Update(Func<T, T> update)
    {
        ArgumentNullException.ThrowIfNull(update);
        Node.Update(update);
    }

    /// <summary>Keeps <paramref name="target"/> from being collected while anything depends on this variable. Replaces an earlier target.</summary>
    public ReactiveVariable<T> KeepAlive(object? target)
    {
        Node.KeptAlive = target;
        return this;
    }

    /// <summary>The name and value. Adds no dependency.</summary>
    public override string ToString() => $"{Node.Name} = {Node.Peek()}";

    object? IUntypedVariable.Peek() => Node.Peek().Result;

    void IUntypedVariable.SetBoxed(object? value) => Set((T)value!);

    /// <summary>
    /// Calls <paramref name="observed"/> with true when the variable gains its first reader and with false when it
    /// loses its last. Calls alternate, never overlap and come from an actor, so they must not block. Set it before the first read.
    /// </summary>
    public ReactiveVariable<T> OnObserved(Action<bool> observed)
    {
        ArgumentNullException.ThrowIfNull(observed);
        Node.Hook = new(observed);
        return this;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private T GetInFull() => Node.Read().Get();
}
