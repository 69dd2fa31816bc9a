using ActorReactive.Dom;
using ActorReactive.Dom.Diff;
using ActorReactive.Dom.Events;

namespace ActorReactive.Pages.Regions;

/// <summary>An element with listeners, as a region showed it. It decides what a browser may claim to have done there.</summary>
internal readonly record struct ShownElement(PackedNode Node, bool IsDisabled)
{
    public ListenerKind[] Listeners => Node.Shape!.Listeners;

    public static ShownElement? Find(Region region, object[] cells, int handle)
    {
        var disabled = false;
        for (var outer = region; outer is not null; outer = outer.Parent)
        {
            disabled |= outer.IsInDisabledFieldset;
        }

        return handle > 0 ? Find(cells, new(cells), handle, disabled) : null;
    }

    public bool IsUsable(ListenerKind listener) =>
        (!IsDisabled || IsPassive(listener)) && (listener.Binding == Binding.None || Node.Attribute("readonly") is null);

    /// <summary>Whether a user could have caused this event here.</summary>
    public bool Allows(ListenerKind listener, DomEvent data, Func<Region, object[]?> contentOf)
    {
        if (!IsUsable(listener))
        {
            return false;
        }

        if (Node.Shape!.TagName != "select" || (listener.Binding == Binding.None && !listener.WantsData))
        {
            return true;
        }

        HashSet<string> offered = [];
        AddOptions(Node.Children, offered, contentOf);
        return data.Values.All(offered.Contains) && (offered.Contains(data.Value) || (data.Value == "" && listener.Binding != Binding.Value));
    }

    // A disabled control still scrolls, is measured and hears the window.
    private static bool IsPassive(ListenerKind listener) => listener.Options?.OnWindow == true || listener.EventName is "scroll" or "measure";

    private static ShownElement? Find(object[] cells, PackedNodes nodes, int handle, bool inDisabledFieldset)
    {
        foreach (var node in nodes)
        {
            // A shared subtree has no listeners.
            if (node.Shape is not { } shape || !node.IsIn(cells))
            {
                continue;
            }

            if (node.Handle == handle)
            {
                var isControl = shape.TagName is "button" or "input" or "select" or "textarea" or "fieldset";
                return new(node, node.Attribute("disabled") is not null || (isControl && inDisabledFieldset));
            }

            if (Find(cells, node.Children, handle, inDisabledFieldset || (shape.TagName == "fieldset" && node.Attribute("disabled") is not null)) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    private static void AddOptions(PackedNodes nodes, HashSet<string> offered, Func<Region, object[]?> contentOf)
    {
        foreach (var node in nodes)
        {
            if (node.Region is Region region)
            {
                AddOptions(new(contentOf(region) ?? []), offered, contentOf);
            }
            else if (node.Shape is { } shape && node.Attribute("disabled") is null)
            {
                if (shape.TagName == "option")
                {
                    offered.Add(node.Attribute("value") ?? string.Join(' ', TextOf(node.Children, contentOf).Split([' ', '\t', '\n', '\f', '\r'], StringSplitOptions.RemoveEmptyEntries)));
                }
                else
                {
                    AddOptions(node.Children, offered, contentOf);
                }
            }
        }
    }

    private static string TextOf(PackedNodes nodes, Func<Region, object[]?> contentOf) =>
        string.Concat(nodes.ToList().Select(node => node.Text ?? TextOf(node.Region is Region region ? new(contentOf(region) ?? []) : node.Children, contentOf)));
}
