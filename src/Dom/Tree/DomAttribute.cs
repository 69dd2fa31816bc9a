using System.Diagnostics.CodeAnalysis;

namespace ActorReactive.Dom;

/// <summary>An attribute of an element. Immutable and thread-safe; not reactive.</summary>
/// <param name="Name">The attribute's name.</param>
/// <param name="Value">Its value, which is empty for a boolean attribute.</param>
[SuppressMessage("Naming", "CA1711", Justification = "Attribute is the DOM's own word for this.")]
public readonly record struct DomAttribute(string Name, string Value);
