using System.Diagnostics;
using System.Reflection;

namespace ActorReactive.Web.Inspection.Recording;

/// <summary>Tells the application's code from the libraries' and the platform's.</summary>
internal static class CallSite
{
    /// <summary>The innermost place in the application's code on this thread's stack, as file and line if its symbols are there.</summary>
    public static string? Find()
    {
        foreach (var frame in new StackTrace(fNeedFileInfo: true).GetFrames())
        {
            if (frame.GetMethod() is { DeclaringType: { } type } method && IsApplication(type.Assembly))
            {
                return frame.GetFileName() is { } file ? SafeText.Place(file, frame.GetFileLineNumber()) : RegionText.NameOf(method);
            }
        }

        return null;
    }

    public static bool IsApplication(Assembly assembly) => assembly.FullName.AsSpan() is var name
        && !(name.StartsWith("System.") || name.StartsWith("Microsoft.") || name.StartsWith("Akka.")
            || name[..name.IndexOf(',')] is "Akka" or "ActorReactive.Dom" or "ActorReactive.Actors" or "ActorReactive.Web" or "ActorReactive.State");
}
