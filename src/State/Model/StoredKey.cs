namespace ActorReactive.State.Model;

/// <summary>A key as JSON.</summary>
/// <param name="Json">How it is written.</param>
/// <param name="Former">How it was written before private fields were stored, if that differs.</param>
internal readonly record struct StoredKey(string Json, string? Former)
{
    /// <summary>The text under which the table has this key, or would get it.</summary>
    public string In(EntryTable table) => Former is not null && table.Find(Former) is not null ? Former : Json;
}
