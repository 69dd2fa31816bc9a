using ActorReactive.Controls.Testing;

namespace ActorReactive;

/// <summary>Lets a <see cref="PageDriver"/> do what the controls' script does for a user. Each selector names a control's outermost element.</summary>
public static class ControlDriving
{
    /// <summary>The data grid that a selector matches; by default, the page's only one.</summary>
    public static GridDriver Grid(this PageDriver page, string selector = ".ar-grid") => new(Checked(page), $":is({selector})");

    /// <summary>Waits until no grid, list or combobox is loading.</summary>
    public static Task WaitForRowsAsync(this PageDriver page) => Checked(page).LoadedAfterAsync(page.FlushAsync(), "body");

    /// <summary>Scrolls a long list, or a grid without pages, to the row at an index.</summary>
    public static Task ScrollToRowAsync(this PageDriver page, string selector, int index) =>
        Checked(page).LoadedAfterAsync(page.TypeAsync($":is({selector}) .ar-scroller > .ar-state", $"{index} 20"), selector);

    /// <summary>Types in a combobox, waits for its options, and chooses the one with this text.</summary>
    /// <param name="page">The page.</param>
    /// <param name="selector">The combobox.</param>
    /// <param name="option">The text that the option shows.</param>
    /// <param name="typed">What to type, if not that.</param>
    public static async Task ChooseAsync(this PageDriver page, string selector, string option, string? typed = null)
    {
        await Checked(page).LoadedAfterAsync(page.TypeAsync($":is({selector}) > [role=combobox]", typed ?? option), selector).ConfigureAwait(false);
        await page.ClickNamedAsync($":is({selector}) [role=listbox] > *", option, "option").ConfigureAwait(false);
    }

    /// <summary>Chooses a menu's entry by its text.</summary>
    /// <exception cref="InvalidOperationException">There is none, or it is disabled.</exception>
    public static Task ChooseFromMenuAsync(this PageDriver page, string selector, string entry) => Checked(page).ClickNamedAsync($":is({selector}) > [role=menu] > *", entry, "entry");

    /// <summary>Shows the panel whose tab has this text.</summary>
    public static Task ShowTabAsync(this PageDriver page, string selector, string title) =>
        Checked(page).TypeAsync($":is({selector}) > .ar-state", Driving.Named(page.FindAll($":is({selector}) > [role=tablist] > *"), title, "tab").Attribute("value")!);

    /// <summary>Whether a dialog or a disclosure is open.</summary>
    public static bool IsOpen(this PageDriver page, string selector) => Checked(page).Value($":is({selector}) > .ar-state") == "open";

    /// <summary>Opens a dialog or a disclosure.</summary>
    public static Task ShowAsync(this PageDriver page, string selector) => Checked(page).TypeAsync($":is({selector}) > .ar-state", "open");

    /// <summary>Closes a dialog or a disclosure.</summary>
    public static Task HideAsync(this PageDriver page, string selector) => Checked(page).TypeAsync($":is({selector}) > .ar-state", "");

    /// <summary>The question that <see cref="TabMessages.ConfirmAsync"/> is asking, if any.</summary>
    public static string? Question(this PageDriver page) => Checked(page).FindAll(".ar-question > h2") is [var heading] ? heading.Text() : null;

    /// <summary>Waits for a question, answers it, and waits until the handlers have finished or ask another.</summary>
    public static async Task AnswerAsync(this PageDriver page, bool agrees)
    {
        await Checked(page).WaitUntilAsync(() => page.Question() is not null).ConfigureAwait(false);
        await page.ClickAsync($".ar-question button[value={(agrees ? "yes" : "no")}]").ConfigureAwait(false);
        var finished = page.WaitForHandlersAsync();
        await (await Task.WhenAny(finished, page.WaitUntilAsync(() => finished.IsCompleted || page.Question() is not null)).ConfigureAwait(false)).ConfigureAwait(false);
    }

    /// <summary>The texts of the toasts, oldest first. With no script, none goes by itself.</summary>
    public static IReadOnlyList<string> Toasts(this PageDriver page) => [.. Checked(page).FindAll(".ar-toast p").Select(toast => toast.Text())];

    private static PageDriver Checked(PageDriver page) => page ?? throw new ArgumentNullException(nameof(page));
}
