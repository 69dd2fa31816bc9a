using System.Reflection.Metadata;
using ActorReactive.Graph;
using ActorReactive.Pages.Regions;
using ActorReactive.Pages.Sessions;
using Akka.Actor;

[assembly: MetadataUpdateHandler(typeof(ActorReactive.Hosting.HotReload))]

namespace ActorReactive.Hosting;

/// <summary>What <c>dotnet watch</c> calls, by these names, after it has applied an edit to the running code.</summary>
internal static class HotReload
{
    public static void ClearCache(Type[]? updatedTypes)
    {
        Lifecycle.ForgetOverrides();
        ResumableAttribute.ForgetTypes();
    }

    public static void UpdateApplication(Type[]? updatedTypes)
    {
        CodeEdits.Count?.Update(edits => edits + 1);
        foreach (var session in RuntimeParts.Everywhere.SelectMany(parts => parts.Pages.All()))
        {
            session.Actor.Tell(new RenderAll(), ActorRefs.NoSender);
        }
    }
}
