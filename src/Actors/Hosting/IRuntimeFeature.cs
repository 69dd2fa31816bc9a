namespace ActorReactive.Hosting;

/// <summary>A service that starts with the runtime, while the host starts. An exception from it stops start-up.</summary>
internal interface IRuntimeFeature
{
    void Start(ReactiveRuntime runtime);
}
