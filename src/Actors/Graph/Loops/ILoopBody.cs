namespace ActorReactive.Graph;

/// <summary>What a <see cref="LoopRunner"/> runs.</summary>
internal interface ILoopBody
{
    void Run();
}
