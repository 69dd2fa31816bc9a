using ActorReactive.Controls.Testing;
using ActorReactive.Dom;

namespace ActorReactive;

/// <summary>Works one data grid of a <see cref="PageDriver"/> as a user would. Each action waits for the rows that follow. Rows count from 0, as on show.</summary>
public sealed class GridDriver
{
    private readonly PageDriver _page;
    private readonly string _grid;

    internal GridDriver(PageDriver page, string selector) => (_page, _grid) = (page, selector);

    /// <summary>The text of a column's cells, from top to bottom.</summary>
    public IReadOnlyList<string> Column(string title) => [.. _page.FindAll($"{_grid} .ar-rows > tr > :nth-child({PlaceOf(title)})").Select(cell => cell.Text())];

    /// <summary>Clicks a column's heading. The second time sorts the other way.</summary>
    public Task SortAsync(string title) => Loaded(_page.ClickAsync($"{_grid} thead th:nth-child({PlaceOf(title)}) > button"));

    /// <summary>Replaces the text of the search box.</summary>
    public Task SearchAsync(string text) => Loaded(_page.TypeAsync($"{_grid} .ar-search", text));

    /// <summary>Sets a filter, by the name and the text that it has in the address, such as <c>status</c> or <c>total.min</c>.</summary>
    public Task FilterAsync(string name, string value) => Loaded(_page.TypeAsync($"{_grid} [data-filter=\"{name}\"]", value));

    /// <summary>Clicks the pager's button forward.</summary>
    public Task NextPageAsync() => Loaded(_page.ClickAsync($"{_grid} > .ar-pager > .ar-next"));

    /// <summary>Clicks the pager's button back.</summary>
    public Task PreviousPageAsync() => Loaded(_page.ClickAsync($"{_grid} > .ar-pager > .ar-previous"));

    /// <summary>Clicks a row's box.</summary>
    public Task ToggleRowAsync(int row) => _page.ClickAsync($"{_grid} .ar-rows > tr:nth-child({row + 1}) > .ar-tick input");

    /// <summary>Opens a cell's editor and enters text, or chooses the option with that text. It does not save.</summary>
    public async Task EditAsync(int row, string title, string text)
    {
        await _page.FireAsync($"{_grid} .ar-rows > tr:nth-child({row + 1}) > .ar-editable:nth-child({PlaceOf(title)})", "dblclick").ConfigureAwait(false);
        var input = $"{_grid} .ar-editor .ar-input";
        await _page.TypeAsync(input, _page.Find(input).TagName == "select" ? Driving.Named(_page.FindAll($"{input} option"), text, "option").Attribute("value")! : text).ConfigureAwait(false);
    }

    /// <summary>Saves the cell that is being edited. If that is refused, the editor stays, with its message in <c>.ar-editor .ar-error</c>.</summary>
    public Task SaveAsync() => Loaded(_page.ClickAsync($"{_grid} .ar-editor .ar-save"));

    private int PlaceOf(string title)
    {
        List<DomElement> headings = [.. _page.FindAll($"{_grid} .ar-table > table > thead th")];
        return headings.IndexOf(Driving.Named(headings, title, "column")) + 1;
    }

    private Task Loaded(Task action) => _page.LoadedAfterAsync(action, _grid);
}
