using System.Text.Json;
using System.Text.Json.Nodes;
using ActorReactive.Dom;
using ActorReactive.Dom.Events;

namespace ActorReactive.Hosting.Testing;

/// <summary>Turns what a user does into the events that a browser would report. Call it while the tab's tree is locked.</summary>
internal sealed class UserActions(HeadlessTab tab)
{
    private static readonly string[] NonBubbling = ["focus", "blur", "scroll", "toggle", "load", "mouseenter", "mouseleave", "pointerenter", "pointerleave"];

    public static string ValueOf(MirrorNode control) =>
        control.Entered ?? control["value"] ?? control.TagName switch
        {
            "select" => ChosenOptions(control).FirstOrDefault() ?? "",
            "option" or "textarea" => control.ToDom().Text(),
            _ => control["type"] is "checkbox" or "radio" ? "on" : "",
        };

    /// <summary>Returns the address of a link that the click follows, if any.</summary>
    public string? Click(MirrorNode target)
    {
        RequireEnabled(target);
        if (Fire(target, "click", DataOf(target)))
        {
            return null;
        }

        if (target is { TagName: "input" } && target["type"] is "checkbox" or "radio")
        {
            Tick(target, target["type"] == "radio" || !IsTicked(target));
        }
        else if (Closest(target, "button") is { } button && button["type"] is null or "submit")
        {
            Submit(button);
        }
        else if (target is { TagName: "input" } && target["type"] == "submit")
        {
            Submit(target);
        }

        return Closest(target, "a")?["href"];
    }

    public void Enter(MirrorNode control, string[] values)
    {
        RequireEnabled(control);
        control.Entered = IsBound(control) ? null : values.FirstOrDefault() ?? "";
        Edit(control, new { value = values.FirstOrDefault() ?? "", values = control.TagName == "select" ? values : [] });
    }

    public void Choose(MirrorNode input, object[] files)
    {
        RequireEnabled(input);
        Fire(input["data-upload"] is not null ? input : throw new InvalidOperationException($"This {input.TagName} is not the input of a FileUpload."), "upload", new { detail = files });
    }

    public void Press(MirrorNode target, string combination)
    {
        RequireEnabled(target);
        var key = combination[(combination.LastIndexOf('+', Math.Max(0, combination.Length - 2)) + 1)..];
        bool Has(string modifier) => combination.Contains(modifier + "+", StringComparison.OrdinalIgnoreCase);
        var data = new { value = ValueOf(target), key = key == "Space" ? " " : key, ctrlKey = Has("ctrl"), altKey = Has("alt"), metaKey = Has("meta"), shiftKey = Has("shift") };
        if (!Fire(target, "keydown", data, combination) && combination == "Enter" && target.TagName == "input")
        {
            Submit(target);
        }

        Fire(target, "keyup", data, combination);
    }

    /// <summary>Returns whether a listener prevents the browser's own action.</summary>
    public bool Fire(MirrorNode target, string name, object? data, string? key = null)
    {
        var json = JsonSerializer.SerializeToNode(data, JsonSerializerOptions.Web) as JsonObject ?? [];
        json.TryAdd("targetId", target.SelfAndAncestors.Select(node => node["id"]).FirstOrDefault(id => id is not null));
        var bubbles = !NonBubbling.Contains(name);
        var path = target.SelfAndAncestors.Take(bubbles ? int.MaxValue : 1).Select(node => (node, onWindow: false));
        var prevented = false;
        foreach (var (node, onWindow) in path.Concat(target.SelfAndAncestors.Last().Descendants.Where(_ => bubbles).Select(node => (node, true))))
        {
            int[] heard = [.. node.Listeners.Index().Where(listener => Hears(listener.Item, name, key, onWindow)).Select(listener => listener.Index)];
            var kinds = Array.ConvertAll(heard, index => node.Listeners[index]);
            if (heard.Length > 0)
            {
                tab.Fire(node, name, heard, json);
            }

            prevented |= kinds.Any(kind => kind.PreventsDefault);
            foreach (var control in kinds.Any(kind => kind.Options?.ResetForm == true) ? Closest(node, "form")?.Descendants ?? [node] : [])
            {
                (control.Entered, control.Ticked) = (null, null);
            }

            if (!onWindow && kinds.Any(kind => kind.Options?.StopPropagation == true))
            {
                break;
            }
        }

        return prevented;
    }

    private static bool Hears(ListenerKind listener, string name, string? key, bool onWindow) =>
        listener.EventName == name && (listener.Options?.OnWindow == true) == onWindow
        && (listener.Options?.Keys is not { Length: > 0 } keys || keys.Split(' ').Contains(key, StringComparer.OrdinalIgnoreCase));

    private static bool IsBound(MirrorNode control) => control.Listeners.Any(listener => listener.Binding != Binding.None);

    private static bool IsTicked(MirrorNode control) => control.Ticked ?? control["checked"] is not null;

    private static object DataOf(MirrorNode control) => new { value = ValueOf(control), @checked = IsTicked(control) };

    private static MirrorNode? Closest(MirrorNode node, string tagName) => node.SelfAndAncestors.FirstOrDefault(outer => outer.TagName == tagName);

    private static string[] ChosenOptions(MirrorNode select)
    {
        var options = select.Descendants.Where(node => node.TagName == "option").ToList();
        var chosen = options.FindAll(option => option["selected"] is not null);
        return [.. (chosen.Count > 0 || select["multiple"] is not null ? chosen : options.Take(1)).Select(ValueOf)];
    }

    private static void RequireEnabled(MirrorNode target)
    {
        if (target.SelfAndAncestors.FirstOrDefault(node => node["disabled"] is not null) is { } disabled)
        {
            throw new InvalidOperationException($"A user could not do this: the {disabled.TagName} is disabled.");
        }
    }

    private void Tick(MirrorNode control, bool isTicked)
    {
        foreach (var other in control["type"] == "radio" ? control.SelfAndAncestors.Last().Descendants.Where(node => node["name"] == control["name"] && node["type"] == "radio") : [])
        {
            other.Ticked = IsBound(other) ? null : false;
        }

        control.Ticked = IsBound(control) ? null : isTicked;
        Edit(control, new { value = ValueOf(control), @checked = isTicked });
    }

    private void Edit(MirrorNode control, object data)
    {
        Fire(control, "input", data);
        Fire(control, "change", data);
    }

    private void Submit(MirrorNode submitter)
    {
        if (Closest(submitter, "form") is { } form)
        {
            var fields = form.Descendants
                .Where(node => node["name"] is not null && node["disabled"] is null && (node == submitter || (node.TagName is "input" or "select" or "textarea" && node["type"] != "submit")))
                .Where(node => node["type"] is not ("checkbox" or "radio") || IsTicked(node))
                .SelectMany(node => (node["multiple"] is null ? [ValueOf(node)] : ChosenOptions(node)).Select(value => (Name: node["name"]!, value)))
                .GroupBy(field => field.Name, field => field.value)
                .ToDictionary(group => group.Key, group => group.ToArray());
            Fire(form, "submit", new { fields });
        }
    }
}
