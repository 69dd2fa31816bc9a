using System.Runtime.CompilerServices;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Pages;

public sealed class ComponentTests : PageTest
{
    private readonly List<string> _calls = [];

    [Fact]
    public async Task A_parents_rerun_skips_a_child_whose_props_are_equal()
    {
        ReactiveVariable<string> title = new("a"), label = new("x");
        var page = await OpenAsync(() => Div(title.Get(), new Traced { Props = new(_calls, label.Get()) }));
        _calls.Clear();

        title.Set("b");
        await page.FlushAsync();
        Assert.Empty(_calls);

        label.Set("y");
        await page.FlushAsync();
        Assert.Equal(["will-update y", "render y", "did-update y"], _calls);
        Assert.Equal("by", page.Text("div"));
    }

    [Fact]
    public async Task Did_callbacks_wait_until_the_browser_has_applied_the_frame()
    {
        ReactiveVariable<string> label = new(null);
        var page = await OpenAsync(() => Div(label.Get() is { } text ? new Traced { Props = new(_calls, text) } : null));
        page.Browser.IsFrozen = true;

        label.Set("a");
        await page.FlushAsync();
        Assert.Equal(["will-mount a", "render a"], _calls);

        page.Browser.IsFrozen = false;
        await page.FlushAsync();
        label.Set(null);
        await page.FlushAsync();
        Assert.Equal(["will-mount a", "render a", "did-mount a", "will-unmount a", "dispose a"], _calls);
    }

    [Fact]
    public async Task Closing_the_tab_unmounts_its_components()
    {
        var page = await OpenAsync(() => Div(new Traced { Props = new(_calls, "a") }));
        await page.DisposeAsync();
        Assert.Equal(["will-unmount a", "dispose a"], _calls[^2..]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task State_follows_a_key_on_the_component_or_on_an_element_around_it(bool keyOnComponent)
    {
        ReactiveVariable<string[]> names = new(["a", "b", "c"]);
        var page = await OpenAsync(() => Div(Fragment(names.Get().Select(name =>
            keyOnComponent ? (DomContent)new Counter { Props = name, Key = name } : P(new Counter { Props = name }).Key(name)))));
        await page.ClickAsync("#b");

        names.Set(["b", "d", "a"]);
        await page.FlushAsync();
        await page.ClickAsync("#b");

        Assert.Equal("b2d0a0", page.Text("div"));
    }

    [Fact]
    public async Task A_components_own_variable_reruns_neither_its_parent_nor_its_sibling()
    {
        var parentRuns = 0;
        var page = await OpenAsync(() => Div($"{++parentRuns}", new Counter { Props = "a" }, new Traced { Props = new(_calls, "s") }));
        _calls.Clear();

        await page.ClickAsync("#a");

        Assert.Equal("1a1s", page.Text("div"));
        Assert.Empty(_calls);
    }

    [Fact]
    public async Task Child_content_keeps_its_handlers_and_components()
    {
        ReactiveVariable<int> clicks = new(0);
        var page = await OpenAsync(() => Div(new Card { Props = Fragment(A($"{clicks.Get()}").OnClick(() => clicks.Update(n => n + 1)), new Counter { Props = "c" }) }));

        await page.ClickAsync("#c");
        await page.ClickAsync("a");

        Assert.Equal("1c1", page.Text("section"));
    }

    [Fact]
    public async Task A_child_is_gone_before_it_can_run_on_the_value_that_hid_it()
    {
        ReactiveVariable<string> name = new("Ada");
        var childRuns = 0;
        DomContent Child() => $"{++childRuns} {name.Get().Length}";
        var page = await OpenAsync(() => Div(name.Get() is null ? "nobody" : Live.Region(Child)));

        name.Set(null);
        await page.FlushAsync();

        Assert.Equal(("nobody", 1), (page.Text("div"), childRuns));
    }

    [Fact]
    public async Task What_will_mount_writes_shows_everywhere_in_the_same_frame()
    {
        ReactiveVariable<int> mounted = new(0), wanted = new(0);
        var page = await OpenAsync(() => Div($"{mounted.Get()}:", Fragment(Enumerable.Range(0, wanted.Get()).Select(_ => new OnMount { Props = new(() => mounted.Update(n => n + 1)) }))));
        var frames = Record(page);

        wanted.Set(3);
        await page.FlushAsync();

        Assert.Equal("3:...", page.Text("div"));
        Assert.Single(frames);
    }

    [Fact]
    public async Task Two_components_fed_by_one_batch_never_differ_in_any_frame()
    {
        ReactiveVariable<int> left = new(0), right = new(0);
        var doubled = new DerivedValue<int>(() => left.Get() + right.Get());
        var page = await OpenAsync(() => Div(Live.Region(() => B($"{left.Get()}")), Live.Region(() => B($"{right.Get()}")), Live.Region(() => B($"{doubled.Get() / 2.0}"))));
        List<string[]> seen = [];
        page.Browser.Applied += _ => seen.Add(page.Browser.Read(tree => tree.Root.Descendants.Where(node => node.TagName == "b").Select(node => node.ToDom().Text()).ToArray()));

        // Writers keep going until the page has drawn many frames between their commits.
        await Soon(Task.WhenAll(Enumerable.Range(0, 2).Select(_ => Task.Factory.StartNew(
            () =>
            {
                while (page.Browser.LastFrame < 300)
                {
                    ReactiveScope.Batch(() =>
                    {
                        left.Update(n => n + 1);
                        right.Update(n => n + 1);
                    });
                    Thread.Yield();
                }
            },
            TaskCreationOptions.LongRunning))));
        await page.FlushAsync();

        Assert.All(seen, frame => Assert.Single(frame.Distinct()));
        Assert.Equal($"{left.Get()}", seen[^1][0]);
    }

    [Fact]
    public async Task An_unmounted_component_is_collected_and_its_source_loses_its_reader()
    {
        var observed = System.Threading.Channels.Channel.CreateUnbounded<bool>();
        var source = new ReactiveVariable<int>(7).OnObserved(value => observed.Writer.TryWrite(value));
        ReactiveVariable<bool> shown = new(true);
        WeakReference component = null;
        var page = await OpenAsync(() => Div(shown.Get() ? Remember(new Shows { Props = source }, out component) : null));
        Assert.True(await Soon(observed.Reader.ReadAsync().AsTask()));

        shown.Set(false);
        await page.FlushAsync();

        Assert.False(await Soon(observed.Reader.ReadAsync().AsTask()));
        GC.Collect();
        Assert.False(component.IsAlive);
    }

    [Fact]
    public async Task Unique_ids_differ_between_components_and_hold_across_renders()
    {
        ReactiveVariable<int> tick = new(0);
        var page = await OpenAsync(() => Div(new Shows { Props = tick }, new Shows { Props = tick }, Live.Region(() => I($"{tick.Get()}").Id(Live.UniqueId("value")))));
        var before = page.FindAll("i").Select(element => element.ElementId).ToList();

        tick.Set(1);
        await page.FlushAsync();

        Assert.Equal(3, before.Distinct().Count());
        Assert.Equal(before, page.FindAll("i").Select(element => element.ElementId));
        Assert.Equal("111", page.Text("div"));
    }

    [Fact]
    public async Task One_instance_in_two_places_is_an_error_that_says_what_to_do()
    {
        var counter = new Counter { Props = "a" };
        await OpenAsync(() => Div(counter, counter));
        await Logs.WaitForAsync("Create an instance for each place");
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Component Remember(Component component, out WeakReference reference)
    {
        reference = new(component);
        return component;
    }

    private sealed record Trace(List<string> Calls, string Label);

    private sealed class Traced : Component<Trace>, IDisposable
    {
        public void Dispose() => Note("dispose");

        protected override DomContent Render() => Span(Note("render"));

        protected override void WillMount() => Note("will-mount");

        protected override void DidMount() => Note("did-mount");

        protected override void WillUpdate() => Note("will-update");

        protected override void DidUpdate() => Note("did-update");

        protected override void WillUnmount() => Note("will-unmount");

        private string Note(string call)
        {
            Props.Calls.Add($"{call} {Props.Label}");
            return Props.Label;
        }
    }

    private sealed class Counter : Component<string>
    {
        private readonly ReactiveVariable<int> _count = new(0);

        protected override DomContent Render() => Button($"{Props}{_count.Get()}").Id(Props).OnClick(() => _count.Update(n => n + 1));
    }

    private sealed class Card : Component<DomContent>
    {
        protected override DomContent Render() => Section(Props);
    }

    private sealed class OnMount : Component<Action>
    {
        protected override void WillMount() => Props();

        protected override DomContent Render() => ".";
    }

    private sealed class Shows : Component<ReactiveVariable<int>>
    {
        protected override DomContent Render() => I($"{Props.Get()}").Id(UniqueId("value"));
    }
}
