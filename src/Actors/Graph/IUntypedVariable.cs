namespace ActorReactive.Graph;

/// <summary>A variable whose type is known only at run time, as when a page is checkpointed by reflection.</summary>
internal interface IUntypedVariable
{
    Type ValueType { get; }

    long Version { get; }

    /// <summary>Whether the value has no exception and is not blocking.</summary>
    bool HasPlainResult { get; }

    /// <summary>The result, read without a dependency.</summary>
    object? Peek();

    void SetBoxed(object? value);
}
