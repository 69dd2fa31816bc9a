namespace ActorReactive.Analyzers.Rules;

/// <summary>Users name these in their settings, so an id keeps its meaning for good.</summary>
internal static class Ids
{
    public const string PlainState = "AR0001";
    public const string ReadAfterAwait = "AR0002";
    public const string LostUpdate = "AR0003";
    public const string LockInBatch = "AR0004";
    public const string EarlyVerdict = "AR0005";
    public const string WriteInRender = "AR0006";
    public const string MadeByRender = "AR0007";
    public const string BlockingCall = "AR0008";
    public const string QueryInRender = "AR0009";
    public const string RepeatedEffect = "AR0010";
    public const string UnstorableType = "AR0011";
    public const string ChangedInPlace = "AR0012";
}
