using System.Globalization;
using Microsoft.Extensions.DependencyInjection;

namespace ActorReactive;

/// <summary>
/// Every text that the controls show or speak. To translate them, register this as a service. A transient one is asked for in each
/// render, under the tab's culture. Texts with a value in them are functions, so that a language can choose its plural. Immutable.
/// </summary>
public sealed record ControlTexts
{
    private static readonly ControlTexts English = new();

    /// <summary>The button that agrees to a question.</summary>
    public string Confirm { get; init; } = "OK";

    /// <summary>The button that declines a question, drops an edit or stops an upload.</summary>
    public string Cancel { get; init; } = "Cancel";

    /// <summary>The button that closes a dialog or a toast.</summary>
    public string Close { get; init; } = "Close";

    /// <summary>The button that saves an edited cell.</summary>
    public string Save { get; init; } = "Save";

    /// <summary>The name of the region that holds the toasts.</summary>
    public string Notifications { get; init; } = "Notifications";

    /// <summary>While rows or options are on their way.</summary>
    public string Loading { get; init; } = "Loading…";

    /// <summary>When rows or options could not be loaded.</summary>
    public string LoadFailed { get; init; } = "This could not be loaded.";

    /// <summary>The button beside <see cref="LoadFailed"/>.</summary>
    public string Retry { get; init; } = "Try again";

    /// <summary>When there are no rows or options.</summary>
    public string NothingFound { get; init; } = "Nothing found.";

    /// <summary>When a combobox shows only its first options.</summary>
    public string KeepTyping { get; init; } = "Keep typing to see others.";

    /// <summary>Spoken when a combobox has this many options.</summary>
    public Func<int, string> OptionCount { get; init; } = count => count == 1 ? "1 option" : Format($"{count:N0} options");

    /// <summary>A grid's search box.</summary>
    public string Search { get; init; } = "Search";

    /// <summary>The choice of a filter that lets every row through, given the column's title.</summary>
    public Func<string, string> AnyValue { get; init; } = column => $"{column}: all";

    /// <summary>The lower end of a range filter, given the column's title.</summary>
    public Func<string, string> From { get; init; } = column => $"{column} from";

    /// <summary>The upper end of a range filter, given the column's title.</summary>
    public Func<string, string> To { get; init; } = column => $"{column} to";

    /// <summary>The button that empties the search box and every filter.</summary>
    public string ClearFilters { get; init; } = "Clear filters";

    /// <summary>The button that downloads a grid's rows.</summary>
    public string Export { get; init; } = "Export CSV";

    /// <summary>The box that selects every row on show.</summary>
    public string SelectAll { get; init; } = "Select all rows shown";

    /// <summary>A row's box, given the text of its first column.</summary>
    public Func<string, string> SelectRow { get; init; } = row => $"Select {row}";

    /// <summary>How many rows are selected.</summary>
    public Func<int, string> SelectedCount { get; init; } = count => Format($"{count:N0} selected");

    /// <summary>The button that empties the selection.</summary>
    public string ClearSelection { get; init; } = "Clear selection";

    /// <summary>Under a cell that is being edited, given the value that was saved meanwhile.</summary>
    public Func<string, string> ChangedMeanwhile { get; init; } = value => $"Someone else changed this to “{value}”. Saving replaces it.";

    /// <summary>A true value in a grid.</summary>
    public string Yes { get; init; } = "Yes";

    /// <summary>A false value in a grid.</summary>
    public string No { get; init; } = "No";

    /// <summary>The name of a pager, given that of what it pages.</summary>
    public Func<string, string> PagesOf { get; init; } = rows => $"Pages of {rows}";

    /// <summary>A pager's button back.</summary>
    public string PreviousPage { get; init; } = "Previous page";

    /// <summary>A pager's button forward.</summary>
    public string NextPage { get; init; } = "Next page";

    /// <summary>A pager's button for one page.</summary>
    public Func<int, string> Page { get; init; } = page => Format($"Page {page:N0}");

    /// <summary>The first and last row on a page, and how many there are in all.</summary>
    public Func<int, int, int, string> RowRange { get; init; } = (first, last, count) => Format($"{first:N0}–{last:N0} of {count:N0}");

    /// <summary>How many rows a grid without pages has.</summary>
    public Func<int, string> RowCount { get; init; } = count => count == 1 ? "1 row" : Format($"{count:N0} rows");

    /// <summary>What a file drop invites the user to do.</summary>
    public string DropFiles { get; init; } = "Drop files here, or browse";

    /// <summary>A file that has arrived.</summary>
    public string Uploaded { get; init; } = "Uploaded";

    /// <summary>A file that the user stopped.</summary>
    public string Canceled { get; init; } = "Cancelled";

    /// <summary>What an edited cell says about text that it cannot read.</summary>
    public FormMessages Form { get; init; } = new();

    internal static ControlTexts Of(Tab tab) => tab.Services.GetService<ControlTexts>() ?? English;

    private static string Format(FormattableString text) => text.ToString(CultureInfo.CurrentCulture);
}
