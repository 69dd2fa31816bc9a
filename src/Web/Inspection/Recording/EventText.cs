using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Regions;

namespace ActorReactive.Web.Inspection.Recording;

/// <summary>Says what a browser's event is, without its data.</summary>
internal static class EventText
{
    public static string Of(BrowserEvent input, RegionTree tree) => input switch
    {
        ElementEvent fired => $"{SafeText.Of(fired.Name, 24)} on {TargetOf(fired, tree)}",
        Navigation navigation => $"navigation to {SafeText.Of(navigation.Url.Split('?', '#')[0])}",
        ServerCall call => $"a script's call of {SafeText.Of(call.Function, 40)}",
        _ => "a script's answer",
    };

    private static string TargetOf(ElementEvent fired, RegionTree tree) =>
        tree.Find(fired.Region) is not { Shown: { } shown } region || ShownElement.Find(region, shown, fired.Handle) is not { Node: var node } ? "an element that is gone"
        : node.Id is { } id ? $"{node.Shape!.TagName}#{SafeText.Of(id, 40)}"
        : node.Attribute("class") is { Length: > 0 } classes ? $"{node.Shape!.TagName}.{SafeText.Of(classes, 40).Split(' ')[0]}"
        : node.Shape!.TagName;
}
