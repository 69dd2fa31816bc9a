using ActorReactive.Dom;

namespace ActorReactive.Pages.Regions;

/// <summary>
/// An error boundary or a loading placeholder. Its first child is always the content, which stays mounted and
/// keeps running while a second child is shown in its place.
/// </summary>
internal sealed class BoundaryView(IView content, Func<Exception, DomContent?>? onError, Func<DomContent?>? placeholder) : DomRegion, IView
{
    private readonly IView _content = content;
    private readonly Func<Exception, DomContent?>? _onError = onError;
    private readonly Func<DomContent?>? _placeholder = placeholder;

    public bool CatchesErrors => _onError is not null;

    public object Kind => (CatchesErrors, _content.Kind);

    public IView? Update(IView next) =>
        next is BoundaryView view && _content.Update(view._content) is null && Equals(view._onError, _onError) && Equals(view._placeholder, _placeholder) ? null : next;

    public DomContent? Render(Region region) =>
        Html.Fragment(
            (DomRegion)_content,
            !region.Tree.Troubles.IsTripped(region, out var error) ? null
                : _onError is null ? new FunctionView(_placeholder!)
                : PropsView.Of(error!, _onError, _onError));

    public void Rendered(Region region)
    {
        region.Children[0].IsHidden = region.Children.Count > 1;
        region.Pending = [region.Children[^1]];
    }
}
