namespace ActorReactive.State.Model;

/// <summary>A value as JSON. It is parsed when first read, and all readers on the node share the result.</summary>
internal sealed class StoredValue(string json) : IEquatable<StoredValue>
{
    public string Json => json;

    /// <summary>What <see cref="ValueFormat"/> made of it last.</summary>
    public object? Parsed
    {
        get => Volatile.Read(ref field);
        set => Volatile.Write(ref field, value);
    }

    public bool Equals(StoredValue? other) => other?.Json == json;

    public override bool Equals(object? obj) => Equals(obj as StoredValue);

    public override int GetHashCode() => json.GetHashCode(StringComparison.Ordinal);

    public override string ToString() => json;
}
