using ActorReactive.Controls.Inputs;
using ActorReactive.Controls.Kit;
using ActorReactive.Dom;

namespace ActorReactive;

/// <summary>
/// A text box that finds one option among many. Text that is left without a choice goes back to <see cref="Value"/>, and an
/// emptied box chooses nothing. Give it either <see cref="Options"/> or <see cref="Search"/>.
/// </summary>
/// <typeparam name="T">An option. For a value type use its nullable form, so that there can be no choice.</typeparam>
public sealed record Combobox<T> : PageControl
{
    /// <summary>The label above the box.</summary>
    public required string Label { get; init; }

    /// <summary>The option that is chosen, if any. <see cref="OnChange(Action{T})"/> tells of a new one.</summary>
    public required T? Value { get; init; }

    /// <summary>All the options. Typing narrows them, ignoring case and accents.</summary>
    public IEnumerable<T>? Options { get; init; }

    /// <summary>Finds the options for some text, which is empty at first. It runs like an event handler, and newer text cancels it.</summary>
    public Func<string, CancellationToken, Task<IReadOnlyList<T>>>? Search { get; init; }

    /// <summary>An option's text; by default, its <c>ToString()</c>.</summary>
    public Func<T, string>? Text { get; init; }

    /// <summary>An option's content in the list; by default, its text.</summary>
    public Func<T, DomContent?>? Option { get; init; }

    /// <summary>A hint in the empty box.</summary>
    public string? Placeholder { get; init; }

    /// <summary>Whether the user cannot change it.</summary>
    public bool IsDisabled { get; init; }

    internal Func<T?, Task>? Changed { get; private init; }

    /// <summary>This control with a handler for the user's choice, which is null for none.</summary>
    public Combobox<T> OnChange(Action<T?> choose) => OnChange(Parts.AsAsync(choose));

    /// <summary>This control with an async handler for the user's choice, which is null for none.</summary>
    public Combobox<T> OnChange(Func<T?, Task> choose) => this with { Changed = choose ?? throw new ArgumentNullException(nameof(choose)) };

    private protected override Component CreateView() =>
        Options is null == Search is null ? throw new InvalidOperationException($"Give the combobox \"{Label}\" either Options or Search.")
        : Changed is null && !IsDisabled ? throw new InvalidOperationException($"The combobox \"{Label}\" would lose every choice. Call OnChange on it.")
        : new ComboboxView<T> { Props = this, Key = Id };
}
