using System.Runtime.CompilerServices;
using ActorReactive.Dom;
using ActorReactive.Pages.Components;
using ActorReactive.Pages.Regions;
using ActorReactive.Sources.Collections;

namespace ActorReactive;

/// <summary>
/// Regions without a class: parts of a page that run again on their own when something they read changes.
/// When the enclosing render runs again, a region does too only if its function captures a local variable.
/// </summary>
public static class Live
{
    internal static bool IsRendering => PageContext.Active?.Session.Rendering is not null;

    /// <summary>A part that depends on what <paramref name="render"/> reads, so that the enclosing render does not.</summary>
    public static DomRegion Region(Func<DomContent?> render)
    {
        ArgumentNullException.ThrowIfNull(render);
        return new FunctionView(render);
    }

    /// <summary>
    /// An element whose start tag and body run separately: a change that <paramref name="startTag"/> read updates
    /// the attributes and leaves the body alone. It must build a new element each time.
    /// </summary>
    public static DomRegion Tag(Func<DomElement> startTag, Func<DomContent?> body)
    {
        ArgumentNullException.ThrowIfNull(startTag);
        ArgumentNullException.ThrowIfNull(body);
        return PropsView.Of((startTag, body), static tag => tag.startTag().Add(Region(tag.body)), startTag);
    }

    /// <summary>Shows <paramref name="content"/> while the condition holds. Hidden content is unmounted.</summary>
    public static DomRegion Visible(Func<bool> condition, Func<DomContent?> content)
    {
        ArgumentNullException.ThrowIfNull(condition);
        ArgumentNullException.ThrowIfNull(content);
        return PropsView.Of((condition, content), static part => part.condition() ? Region(part.content) : null, content);
    }

    /// <summary>Shows the element's children without the element while the condition holds.</summary>
    public static DomRegion BodyOnly(Func<bool> condition, DomElement element)
    {
        ArgumentNullException.ThrowIfNull(condition);
        ArgumentNullException.ThrowIfNull(element);
        return PropsView.Of((condition, element), static part => part.condition() ? Html.Fragment(part.element.Children) : part.element, condition);
    }

    /// <summary>Shows what <paramref name="replacement"/> gives, or <paramref name="content"/> while that is null.</summary>
    public static DomRegion ReplaceWith(Func<DomContent?> replacement, Func<DomContent?> content)
    {
        ArgumentNullException.ThrowIfNull(replacement);
        ArgumentNullException.ThrowIfNull(content);
        return PropsView.Of((replacement, content), static part => part.replacement() ?? Region(part.content), content);
    }

    /// <summary>One region for each item of a reactive list. A change to the list renders only the rows concerned.</summary>
    /// <param name="items">The list.</param>
    /// <param name="row">Builds one row: an element, or a fragment for a row with no wrapper.</param>
    /// <param name="key">An item's identity, so that a changed item keeps its row. By default, the item itself.</param>
    public static DomRegion Repeat<T>(ReactiveList<T> items, Func<T, DomContent?> row, Func<T, object>? key = null) =>
        new RepeatView<T>(items, new(row, key));

    /// <summary>One region for each item of a reactive list, given its index. A row also renders when its index changes.</summary>
    public static DomRegion Repeat<T>(ReactiveList<T> items, Func<T, int, DomContent?> row, Func<T, object>? key = null) =>
        new RepeatView<T>(items, new(row, key));

    /// <summary>One region for each item of a view, a query's result or any other sequence. Rows whose item is equal do not render again.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomRegion Repeat<T>(IEnumerable<T> items, Func<T, DomContent?> row, Func<T, object>? key = null) => new RepeatView<T>(Settled(items), new(row, key));

    /// <summary>One region for each item of a sequence, given its index. A row also renders when its index changes.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomRegion Repeat<T>(IEnumerable<T> items, Func<T, int, DomContent?> row, Func<T, object>? key = null) => new RepeatView<T>(Settled(items), new(row, key));

    /// <summary>One region for each item that a reactive function gives. Rows whose item is equal do not render again.</summary>
    /// <remarks>If it gives a reactive collection, a dictionary's keys or values, or a view, only the rows that an edit concerns are looked at.</remarks>
    public static DomRegion Repeat<T>(Func<IEnumerable<T>> items, Func<T, DomContent?> row, Func<T, object>? key = null) =>
        new RepeatView<T>(items, new(row, key));

    /// <summary>
    /// Output that is built once per change, however many pages show it. Keep the result in a static field or a
    /// service. Without listeners or regions in it, the pages also share its memory.
    /// </summary>
    public static DomRegion Cached(Func<DomElement> render)
    {
        ArgumentNullException.ThrowIfNull(render);
        return PropsView.Of(new DerivedValue<DomElement>(() => render().Freeze()), static output => output.Get(), render);
    }

    /// <summary>
    /// Shows <paramref name="fallback"/> while a render inside <paramref name="content"/> fails. The content keeps
    /// its state, and returns when its inputs change and it succeeds. The failure is logged; do not show its text to users.
    /// </summary>
    public static DomRegion ErrorBoundary(Func<DomContent?> content, Func<Exception, DomContent?> fallback)
    {
        ArgumentNullException.ThrowIfNull(content);
        ArgumentNullException.ThrowIfNull(fallback);
        return new BoundaryView(new FunctionView(content), fallback, null);
    }

    /// <summary>
    /// Shows <paramref name="placeholder"/> while a render inside <paramref name="content"/> waits for data, so
    /// that the rest of the page goes on updating.
    /// </summary>
    public static DomRegion Loading(Func<DomContent?> content, Func<DomContent?> placeholder)
    {
        ArgumentNullException.ThrowIfNull(content);
        ArgumentNullException.ThrowIfNull(placeholder);
        return new BoundaryView(new FunctionView(content), null, placeholder);
    }

    /// <summary>Gives an element id that is unique on the page and the same each time the running render asks for this name.</summary>
    public static string UniqueId(string name) =>
        (PageContext.Active?.Session.Rendering ?? throw new InvalidOperationException("Live.UniqueId works only while a page renders. Let the handler capture the id."))
            .UniqueId(name);

    // A plain list may be changed in place between two renders, so the repeat gets the items as they are now.
    private static IEnumerable<T> Settled<T>(IEnumerable<T> items) =>
        items is ISequence<T> or ISequenceSource<T> ? items : (items ?? throw new ArgumentNullException(nameof(items))).ToArray();
}
