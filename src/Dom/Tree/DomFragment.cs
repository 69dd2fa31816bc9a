namespace ActorReactive.Dom;

/// <summary>
/// A list of nodes with no element around it. Adding it to a container adds its children. Not reactive, and
/// thread-safe only while nobody changes it.
/// </summary>
public sealed class DomFragment : DomContainer
{
    /// <summary>Creates an empty fragment.</summary>
    public DomFragment()
    {
    }

    /// <inheritdoc/>
    public override DomFragment Add(params ReadOnlySpan<DomContent?> children)
    {
        Append(children);
        return this;
    }

    /// <inheritdoc/>
    public override DomFragment Add(IEnumerable<DomContent?>? children)
    {
        Append(children);
        return this;
    }

    /// <inheritdoc/>
    public override DomFragment Freeze()
    {
        FreezeTree(0);
        return this;
    }

    /// <inheritdoc/>
    public override DomFragment Clone()
    {
        var copy = new DomFragment();
        copy.CopyChildrenFrom(this, withListeners: true, 0);
        return copy;
    }
}
