using ActorReactive.Dom;
using ActorReactive.Pages.Regions;
using ActorReactive.Sources.Collections;

namespace ActorReactive.Pages.Components;

/// <summary>
/// The rows of a reactive list. When items were only replaced in place, it hands those to their rows and keeps
/// its output, so the cost of changing a row does not grow with the list.
/// </summary>
internal sealed class ListRepeatView<T>(ReactiveList<T> list, RowTemplate<T> template) : DomRegion, IView
{
    private readonly ReactiveList<T> _list = list ?? throw new ArgumentNullException(nameof(list));
    private readonly RowTemplate<T> _template = template;
    private ListVersion<T>? _shown;
    private ListVersion<T>? _read;
    private List<(int Index, RowView<T> Row)>? _replaced;

    public object Kind => _template.Row.Method;

    public IView Mount(Region region) => new ListRepeatView<T>(_list, _template);

    public IView? Update(IView next) =>
        next is ListRepeatView<T> view && ReferenceEquals(view._list, _list) && view._template == _template ? null : next.Mount(null!);

    public DomContent? Render(Region region)
    {
        _read = _list.ReadAll();
        _replaced = FindReplaced(region, _read);
        return _replaced is null ? _template.Rows(_read.Items) : RegionTree.SameOutput;
    }

    public void Rendered(Region region)
    {
        foreach (var (index, row) in _replaced ?? [])
        {
            region.Tree.Update(region.Children[index], row);
        }

        (_shown, _replaced) = (_read, null);
    }

    private List<(int, RowView<T>)>? FindReplaced(Region region, ListVersion<T> now)
    {
        List<int> indexes = [];
        if (_shown is null || region.HasTrouble || !now.TryGetReplaced(_shown, indexes))
        {
            return null;
        }

        var rows = indexes.ConvertAll(index => (index, row: _template.At(now.Items[index], index)));
        return rows.TrueForAll(change => Equals(change.row.Key, region.Children[change.index].View.Key)) ? rows : null;
    }
}
