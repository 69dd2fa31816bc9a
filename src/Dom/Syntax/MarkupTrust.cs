namespace ActorReactive.Dom;

/// <summary>Who wrote the markup being read, which decides how much of it is kept.</summary>
public enum MarkupTrust
{
    /// <summary>
    /// Your own markup, held to the builders' rules. Attributes that need <see cref="DomElement.SetUnsafe"/> are left
    /// out. Every element is kept, <c>script</c> included, so this is not for what users write.
    /// </summary>
    Own,

    /// <summary>A stranger's markup. Only text, formatting, lists, tables, ordinary links and images are kept.</summary>
    Untrusted,

    /// <summary>Your own markup, with its inline event attributes and script URLs.</summary>
    Unsafe,
}
