using ActorReactive.Dom;

namespace ActorReactive.Controls.Testing;

/// <summary>Finding by text, and waiting for loads.</summary>
internal static class Driving
{
    public static DomElement Named(IReadOnlyList<DomElement> elements, string text, string kind) =>
        elements.FirstOrDefault(element => element.Text() == text)
        ?? throw new InvalidOperationException($"There is no {kind} \"{text}\". There are: {string.Join(", ", elements.Select(element => $"\"{element.Text()}\""))}.");

    /// <summary>Clicks the one of some siblings that has this text.</summary>
    public static Task ClickNamedAsync(this PageDriver page, string siblings, string text, string kind)
    {
        List<DomElement> all = [.. page.FindAll(siblings)];
        var named = Named(all, text, kind);
        return named.Attribute("aria-disabled") is null
            ? page.ClickAsync($"{siblings}:nth-child({all.IndexOf(named) + 1})")
            : throw new InvalidOperationException($"A user could not do this: the {kind} \"{text}\" is disabled.");
    }

    public static async Task LoadedAfterAsync(this PageDriver page, Task action, string selector)
    {
        await action.ConfigureAwait(false);
        await page.WaitForHandlersAsync().ConfigureAwait(false);
        await page.WaitUntilAsync(() => page.FindAll($":is({selector}) [aria-busy=true]").Count == 0).ConfigureAwait(false);
    }
}
