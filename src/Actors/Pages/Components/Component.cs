using ActorReactive.Dom;
using ActorReactive.Pages.Components;
using ActorReactive.Pages.Regions;

namespace ActorReactive;

/// <summary>
/// A part of a page with its own variables and its own cached render. Put a new instance in the tree on every
/// render: the first one is kept, with its state, and later ones only hand it their props. So acquire resources
/// in <see cref="WillMount"/>, not in the constructor. Everything runs on the tab's actor.
/// </summary>
public abstract class Component : DomRegion, IView, ILifecycle
{
    private Region? _region;

    /// <summary>Creates a component that is not yet on a page.</summary>
    protected Component()
    {
    }

    /// <summary>Tells this component from others of its type under the same parent. Without a key, order does.</summary>
    public object? Key { get; init; }

    /// <summary>The browser tab that shows this component. It is there from <see cref="WillMount"/> on.</summary>
    protected Tab Tab { get => field ?? throw NotMounted(); private set; }

    object IView.Kind => GetType();

    object ILifecycle.Owner => this;

    /// <summary>
    /// Builds the component's content. It runs again when its props, or something that it read, change; it must
    /// not write variables.
    /// </summary>
    protected abstract DomContent? Render();

    /// <summary>Gives an element id that is unique on the page and the same in every render of this component.</summary>
    protected string UniqueId(string name) => (_region ?? throw NotMounted()).UniqueId(name);

    /// <summary>Runs as a batch before the first render, which sees its writes.</summary>
    protected virtual void WillMount()
    {
    }

    /// <summary>Runs as a batch when the browser has applied the frame that first shows the component.</summary>
    protected virtual void DidMount()
    {
    }

    /// <summary>Runs as a batch before each later render, which sees its writes. The props are already the new ones.</summary>
    protected virtual void WillUpdate()
    {
    }

    /// <summary>Runs as a batch when the browser has applied the frame of a later render.</summary>
    protected virtual void DidUpdate()
    {
    }

    /// <summary>Runs as a batch when the component leaves the page. A disposable component is then disposed.</summary>
    protected virtual void WillUnmount()
    {
    }

    private protected virtual bool TakeProps(Component next) => false;

    IView IView.Mount(Region region)
    {
        if (_region is { IsMounted: true })
        {
            throw new InvalidOperationException($"This {GetType().Name} is already shown somewhere else. Create an instance for each place.");
        }

        _region = region;
        Tab = PageView.Around(region)!.Tab;
        return this;
    }

    IView? IView.Update(IView next) => next != this && TakeProps((Component)next) ? this : null;

    DomContent? IView.Render(Region region) => Render();

    void ILifecycle.Notify(Stage stage)
    {
        if (!this.Wants(stage))
        {
            return;
        }

        using var flow = TabFlow.At(stage, Tab, _region).Enter();
        switch (stage)
        {
            case Stage.WillMount: WillMount(); break;
            case Stage.DidMount: DidMount(); break;
            case Stage.WillUpdate: WillUpdate(); break;
            case Stage.DidUpdate: DidUpdate(); break;
            case Stage.WillUnmount: WillUnmount(); break;
        }
    }

    ValueTask ILifecycle.ReleaseAsync() => Lifecycle.DisposeAsync(this);

    private InvalidOperationException NotMounted() => new($"{GetType().Name} is not on a page yet. Use this from WillMount on, not in the constructor.");
}

/// <summary>A <see cref="Component"/> with inputs from its parent. A parent's render skips it while they are equal.</summary>
/// <typeparam name="TProps">An immutable type with value equality, such as a record.</typeparam>
public abstract class Component<TProps> : Component
{
    private TProps _props = default!;

    /// <summary>The inputs from the parent's latest render.</summary>
    public required TProps Props { get => _props; init => _props = value; }

    private protected sealed override bool TakeProps(Component next)
    {
        var props = ((Component<TProps>)next)._props;
        if (InputEquality<TProps>.Same(_props, props))
        {
            return false;
        }

        _props = props;
        return true;
    }
}
