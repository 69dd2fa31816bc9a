using ActorReactive.Graph.Store;

namespace ActorReactive;

/// <summary>One version of one variable or derived value. Equal when both are the same.</summary>
/// <remarks>Immutable and thread-safe. Not reactive.</remarks>
public sealed record ReactiveVersion
{
    internal ReactiveVersion(Dependency dependency) => Dependency = dependency;

    /// <summary>The name of the variable or derived value, with the place that declares it.</summary>
    public string Name => Dependency.Source.Name.ToString();

    /// <summary>The version number.</summary>
    public long Number => Dependency.Version;

    internal Dependency Dependency { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Name} version {Number}";
}
