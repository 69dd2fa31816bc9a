using System.Runtime.CompilerServices;

namespace ActorReactive.Dom;

/// <summary>
/// A part of a page that is cached and re-run by itself, such as a component. Only a page can render one. To the tree
/// it is a leaf that has no text and equals nothing but itself.
/// </summary>
public abstract class DomRegion : DomContent
{
    internal DomRegion()
    {
    }

    /// <summary>Always true: nothing in a region can be changed through the tree.</summary>
    public sealed override bool IsFrozen => true;

    /// <summary>The empty string: the tree does not see into a region.</summary>
    public sealed override string Text() => "";

    /// <summary>This same region.</summary>
    public sealed override DomContent Freeze() => this;

    /// <summary>This same region.</summary>
    public sealed override DomContent Clone() => this;

    /// <inheritdoc/>
    public sealed override bool Equals(object? obj) => ReferenceEquals(this, obj);

    /// <inheritdoc/>
    public sealed override int GetHashCode() => RuntimeHelpers.GetHashCode(this);
}
