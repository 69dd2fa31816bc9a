using ActorReactive.Controls.Overlays;

namespace ActorReactive;

/// <summary>A button that opens a menu of actions and links. Opening it and moving in it need no round trip.</summary>
public sealed record MenuButton : PageControl
{
    /// <summary>The button's text and accessible name.</summary>
    public required string Label { get; init; }

    /// <summary>The entries. A null one is left out.</summary>
    public required IReadOnlyList<MenuItem?> Items { get; init; }

    /// <summary>Shows three dots in place of the label, as at the end of a row.</summary>
    public bool IsCompact { get; init; }

    private protected override Component CreateView() => new MenuView { Props = this, Key = Id };
}

/// <summary>An entry of a <see cref="MenuButton"/>. Immutable.</summary>
public sealed record MenuItem
{
    /// <summary>An entry that runs a handler.</summary>
    public MenuItem(string text, Action choose) => (Text, Choose) = (text, choose ?? throw new ArgumentNullException(nameof(choose)));

    /// <summary>An entry that runs an async handler.</summary>
    public MenuItem(string text, Func<Task> choose) => (Text, Choose) = (text, choose ?? throw new ArgumentNullException(nameof(choose)));

    /// <summary>An entry that is a link, to an address as <see cref="Tab.Href"/> takes it.</summary>
    public MenuItem(string text, string url) => (Text, Url) = (text, url ?? throw new ArgumentNullException(nameof(url)));

    /// <summary>What it says.</summary>
    public string Text { get; }

    /// <summary>Whether it is shown but cannot be chosen.</summary>
    public bool IsDisabled { get; init; }

    /// <summary>Whether it is red.</summary>
    public bool IsDangerous { get; init; }

    /// <summary>Whether it has a tick. Null, the default, is for an entry that never has one.</summary>
    public bool? IsChecked { get; init; }

    /// <summary>Whether a line parts it from the entry before.</summary>
    public bool StartsGroup { get; init; }

    internal Delegate? Choose { get; }

    internal string? Url { get; }
}
