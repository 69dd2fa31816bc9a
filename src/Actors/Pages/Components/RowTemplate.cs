using ActorReactive.Dom;
using ActorReactive.Pages.Regions;

namespace ActorReactive.Pages.Components;

/// <summary>How a repeat turns an item into a row. Equal when both functions are.</summary>
internal sealed record RowTemplate<T>(Delegate Row, Func<T, object>? Key) : IRowTemplate
{
    public Delegate Row { get; } = Row ?? throw new ArgumentNullException(nameof(Row));

    public bool IsIndexed => Row is not Func<T, DomContent?>;

    public DomFragment Rows(IEnumerable<T> items) => Html.Fragment(items.Select(At));

    public RowView<T> At(T item, int index) => new(this, item, IsIndexed ? index : 0, Key is null ? item : Key(item));

    public IRowView Restore(object? item, int index, object? key) => new RowView<T>(this, (T)item!, index, key);
}

/// <summary>One row of a repeat.</summary>
internal sealed class RowView<T>(RowTemplate<T> template, T item, int index, object? key) : DomRegion, IRowView
{
    private readonly RowTemplate<T> _template = template;
    private readonly T _item = item;
    private readonly int _index = index;

    public object Kind => typeof(RowView<T>);

    public object? Key => key;

    public IRowTemplate Template => _template;

    // With no key function the key is the item, boxed already.
    public object? Item => _template.Key is null ? key : _item;

    public int Index => _index;

    public bool HasExplicitKey => _template.Key is not null;

    public IView? Update(IView next) =>
        next is RowView<T> row && row._index == _index && row._template == _template && InputEquality<T>.Same(row._item, _item) ? null : next;

    public DomContent? Render(Region region) =>
        _template.Row is Func<T, DomContent?> plain ? plain(_item) : ((Func<T, int, DomContent?>)_template.Row)(_item, _index);
}
