using ActorReactive.Dom;

namespace ActorReactive.Pages.Regions;

/// <summary>A region that runs a function. A different closure may hold different values, so it runs again.</summary>
internal sealed class FunctionView(Func<DomContent?> render) : DomRegion, IView
{
    private readonly Func<DomContent?> _render = render;

    public object Kind => _render.Method;

    public IView? Update(IView next) => next is FunctionView view && view._render.Equals(_render) ? null : next;

    public DomContent? Render(Region region) => _render();
}

/// <summary>A region that runs a fixed function of its props, and is skipped while they are equal.</summary>
internal sealed class PropsView<TProps>(TProps props, Func<TProps, DomContent?> render, Delegate identity) : DomRegion, IView
{
    private readonly TProps _props = props;
    private readonly Func<TProps, DomContent?> _render = render;

    public object Kind => identity.Method;

    public IView? Update(IView next) =>
        next is PropsView<TProps> view && view._render.Equals(_render) && EqualityComparer<TProps>.Default.Equals(view._props, _props) ? null : next;

    public DomContent? Render(Region region) => _render(_props);
}

/// <summary>Infers the type of a <see cref="PropsView{TProps}"/>.</summary>
internal static class PropsView
{
    /// <param name="props">The inputs.</param>
    /// <param name="render">A function of the inputs alone.</param>
    /// <param name="identity">The user's function, whose place in the source tells this region from its siblings.</param>
    public static PropsView<TProps> Of<TProps>(TProps props, Func<TProps, DomContent?> render, Delegate identity) => new(props, render, identity);
}
