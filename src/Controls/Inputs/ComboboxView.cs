using System.Globalization;
using ActorReactive.Controls.Kit;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Controls.Inputs;

/// <summary>The server has the text and the options. Whether the list is open, and which option is active, is the script's.</summary>
internal sealed class ComboboxView<T> : ControlView<Combobox<T>>, IDisposable
{
    private const int MostOptions = 50;
    private const int MostCharacters = 200;

    private static readonly EventOptions Pause = new() { Debounce = TimeSpan.FromMilliseconds(150) };

    // Null while the box shows the chosen option.
    private readonly ReactiveVariable<string?> _typed = new((string?)null);

    [NotResumable]
    private readonly ReactiveVariable<Found> _found = new(new Found([], IsLoading: false));

    private CancellationTokenSource? _search;

    public void Dispose() => _ = _search?.CancelAsync();

    protected override DomContent Render()
    {
        var (typed, texts) = (_typed.Get(), Texts);
        var found = Props.Options is { } all ? new([.. all.Where(option => Matches(option, typed)).Take(MostOptions + 1)], false) : _found.Get();
        var note = found.IsLoading ? texts.Loading : found.HasFailed ? texts.LoadFailed : found.Options.Length == 0 ? texts.NothingFound : found.Options.Length > MostOptions ? texts.KeepTyping : null;
        return Outermost(Div(), "ar-combobox").Hook("ar-combobox").Add(
            Label(Props.Label).For(IdOf("text")).Id(IdOf("label")).Class("ar-label"),
            Input().Type("text").Id(IdOf("text")).Class("ar-input").Role("combobox").AriaExpanded(false).AriaControls(IdOf("options")).AriaAutoComplete("list")
                .AutoComplete("off").SpellCheck(false).MaxLength(MostCharacters).Placeholder(Props.Placeholder).Disabled(Props.IsDisabled)
                .Value(typed ?? TextOf(Props.Value), Type, Pause).OnFocus(() => Find(_typed.Get() ?? "")).OnBlur(LeaveAsync),
            Div(
                Div(Entries(found.Options)).Id(IdOf("options")).Role("listbox").AriaLabelledBy(IdOf("label")).AriaBusy(found.IsLoading).Hidden(found.Options.Length == 0),
                P(note ?? texts.OptionCount(found.Options.Length)).Role("status").Class(note is null ? "ar-unseen" : "ar-note")).Class("ar-popup").Popover("manual"));
    }

    // Keyed by text, so that new results never put another option under the active one.
    private IEnumerable<DomElement> Entries(T[] options)
    {
        Dictionary<string, int> seen = [];
        foreach (var option in options.Take(MostOptions))
        {
            var text = TextOf(option);
            yield return Div(Props.Option?.Invoke(option) ?? text).Key($"{seen[text] = seen.GetValueOrDefault(text) + 1} {text}").Role("option").Class("ar-option")
                .Class("ar-chosen", EqualityComparer<T>.Default.Equals(option, Props.Value)).OnClick(() => ChooseAsync(option));
        }
    }

    private string TextOf(T? option) => option is null ? "" : Props.Text?.Invoke(option) ?? option.ToString() ?? "";

    private bool Matches(T option, string? text) => CultureInfo.CurrentCulture.CompareInfo.IndexOf(TextOf(option), text?.Trim() ?? "", CompareOptions.IgnoreCase | CompareOptions.IgnoreNonSpace) >= 0;

    private Task Type(string text)
    {
        _typed.Set(text = text[..Math.Min(text.Length, MostCharacters)]);
        return Find(text);
    }

    private async Task Find(string text)
    {
        if (Props.Search is not { } search || Props.IsDisabled)
        {
            return;
        }

        Dispose();
        var token = (_search = new()).Token;
        _found.Update(found => found with { IsLoading = true });
        try
        {
            var options = await search(text.Trim(), token).ConfigureAwait(true);
            token.ThrowIfCancellationRequested();
            _found.Set(new([.. options.Take(MostOptions + 1)], false));
        }
        catch (Exception) when (token.IsCancellationRequested)
        {
            // Newer text has a search of its own.
        }
        catch
        {
            _found.Set(new([], false, HasFailed: true));
            throw;
        }
    }

    private async Task ChooseAsync(T? option)
    {
        _typed.Set(null);
        if (!Props.IsDisabled)
        {
            await Props.Changed!(option).ConfigureAwait(true);
        }
    }

    private Task LeaveAsync()
    {
        var isEmptied = _typed.Get()?.Trim() is "" && Props.Value is not null;
        _typed.Set(null);
        return isEmptied ? ChooseAsync(default) : Task.CompletedTask;
    }

    private sealed record Found(T[] Options, bool IsLoading, bool HasFailed = false);
}
