using ActorReactive.Dom.Syntax;

namespace ActorReactive.Dom;

/// <summary>
/// Something that the browser does by itself, with no round trip. Later patches do not undo it. Each command names its
/// element by id; null stands for the element that has the command. Immutable; not reactive.
/// </summary>
public sealed class ClientCommand
{
    private ClientCommand(string?[][] steps) => Steps = steps;

    /// <summary>As the client's commands.js takes them: an action, an id, and its arguments.</summary>
    internal string?[][] Steps { get; }

    /// <summary>Removes the element's <c>hidden</c> attribute, with its <see cref="ClientCommandSetters.Transition"/> if it has one.</summary>
    public static ClientCommand Show(string? id) => Of("show", id);

    /// <summary>Gives the element the <c>hidden</c> attribute, after its <see cref="ClientCommandSetters.Transition"/> if it has one.</summary>
    public static ClientCommand Hide(string? id) => Of("hide", id);

    /// <summary>Shows a hidden element, and hides a shown one. All three keep <c>aria-expanded</c> right wherever <c>aria-controls</c> names the element.</summary>
    public static ClientCommand Toggle(string? id) => Of("toggle", id);

    /// <summary>Adds one class.</summary>
    public static ClientCommand AddClass(string? id, string name) => Of("addClass", id, OneClass(name));

    /// <summary>Removes one class.</summary>
    public static ClientCommand RemoveClass(string? id, string name) => Of("removeClass", id, OneClass(name));

    /// <summary>Adds one class, or removes it if the element has it.</summary>
    public static ClientCommand ToggleClass(string? id, string name) => Of("toggleClass", id, OneClass(name));

    /// <summary>Sets an attribute or, with null, removes it.</summary>
    /// <exception cref="ArgumentException">The attribute could run script.</exception>
    public static ClientCommand SetAttribute(string? id, string name, string? value) => ToggleAttribute(id, name, value, value);

    /// <summary>Sets an attribute to <paramref name="on"/> or, if it has that value, to <paramref name="off"/>. Null removes it.</summary>
    /// <exception cref="ArgumentException">The attribute could run script.</exception>
    public static ClientCommand ToggleAttribute(string? id, string name, string? on = "", string? off = null)
    {
        name = DomNames.Attribute(name);
        if (name is "class" or "style" or "id")
        {
            throw new ArgumentException($"A command cannot set '{name}' as a whole. Use AddClass, RemoveClass or ToggleClass, and a style sheet.", nameof(name));
        }

        // The element's tag is not known here, so the strictest rules apply.
        foreach (var tag in (string[])["script", "animate"])
        {
            ScriptGuard.ThrowIfUnsafe(tag, name, on);
            ScriptGuard.ThrowIfUnsafe(tag, name, off);
        }

        return Of("attribute", id, name, on, off);
    }

    /// <summary>Moves the focus to the element.</summary>
    public static ClientCommand Focus(string? id) => Of("focus", id);

    /// <summary>This command, and then another.</summary>
    public ClientCommand Then(ClientCommand next)
    {
        ArgumentNullException.ThrowIfNull(next);
        return new([.. Steps, .. next.Steps]);
    }

    internal static string OneClass(string name) =>
        string.IsNullOrEmpty(name) || name.Any(char.IsWhiteSpace) ? throw new ArgumentException($"\"{name}\" is not one class name.", nameof(name)) : name;

    private static ClientCommand Of(string action, string? id, params string?[] arguments) =>
        id == "" ? throw new ArgumentException("An id cannot be empty. Pass null for the element that has the command.", nameof(id)) : new([[action, id, .. arguments]]);
}
