using System.Diagnostics.CodeAnalysis;
using ActorReactive.Dom;

namespace ActorReactive;

/// <summary>
/// Describes a control. Put a new one in the tree on every render, as you would an element: the control keeps its state from
/// one to the next, and is skipped while they are equal. The page or its shell must have a <c>ControlHost</c>. Immutable.
/// </summary>
public abstract record PageControl
{
    private protected PageControl()
    {
    }

    /// <summary>The id of the control's outermost element. It also tells the control from others of its kind that come and go.</summary>
    public string? Id { get; init; }

    /// <summary>More CSS classes for that element.</summary>
    public string? Class { get; init; }

    /// <summary>Lets a control stand wherever content can.</summary>
    [return: NotNullIfNotNull(nameof(control))]
    public static implicit operator DomContent?(PageControl? control) => control?.ToDomContent();

    /// <summary>The control as content, for where the compiler does not convert it, as in a <c>Select</c>.</summary>
    public DomContent ToDomContent() => CreateView();

    private protected abstract Component CreateView();
}
