namespace ActorReactive.Pages.Components;

/// <summary>What code on a page can wait for.</summary>
internal enum FrameWait
{
    Update,
    NextFrame,
    Idle,
}
