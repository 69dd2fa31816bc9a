namespace ActorReactive.Graph.Store;

/// <summary>Where something was declared, from caller information. The strings are the compiler's constants, so they cost no memory.</summary>
internal readonly record struct SourceName(string Member, string File, int Line)
{
    public override string ToString() =>
        string.IsNullOrEmpty(File) ? Member : $"{Member} ({File[(File.AsSpan().LastIndexOfAny('/', '\\') + 1)..]}:{Line})";
}
