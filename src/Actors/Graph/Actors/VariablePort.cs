namespace ActorReactive.Graph;

/// <summary>The logic of a variable's actor: it invalidates its readers after each commit.</summary>
internal sealed class VariablePort(ReactiveRuntime runtime, VariableNode variable) : SourcePort(runtime, variable)
{
    public override string Kind => "variable";

    protected override long ChangedAt(long reported, Epoch epoch) => ((VariableNode)Source).Latest.Commit;
}
