namespace ActorReactive.Dom;

/// <summary>Literal text. Immutable and thread-safe; not reactive.</summary>
public sealed class DomText : DomContent
{
    private readonly string _text;

    /// <summary>Creates a node that shows the text as it is.</summary>
    public DomText(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        _text = text;
    }

    /// <inheritdoc/>
    public override bool IsFrozen => true;

    /// <inheritdoc/>
    public override string Text() => _text;

    /// <inheritdoc/>
    public override DomText Freeze() => this;

    /// <inheritdoc/>
    public override DomText Clone() => this;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is DomText other && _text == other._text;

    /// <inheritdoc/>
    public override int GetHashCode() => _text.GetHashCode(StringComparison.Ordinal);

    /// <summary>The text itself.</summary>
    public override string ToString() => _text;
}
