using System.Runtime.CompilerServices;
using ActorReactive.Dom;
using ActorReactive.Graph.Store;
using ActorReactive.Pages.Components;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Inspection;

[Collection(nameof(InspectorTest))]
public sealed class LookingTests : InspectorTest
{
    private int _calls;

    [Fact]
    public async Task Looking_causes_no_render_frame_or_computation_and_runs_none_of_the_applications_code()
    {
        var (guard, input, touchy) = (new ReactiveVariable<bool>(true), new ReactiveVariable<int>(1), new ReactiveVariable<Touchy>(new Touchy(this)));
        var guarded = new DerivedValue<int>(() => Count(input.Get()));
        var page = await OpenAsync(() => P($"{Count(touchy.Get() is null ? 0 : 1)} {(guard.Get() ? guarded.Get() : 0)}"));
        var inspector = await InspectAsync(page);

        ReactiveScope.Batch(() =>
        {
            guard.Set(false);
            input.Set(2);
            touchy.Set(new Touchy(this));
        });
        for (var i = 0; i < 10; i++)
        {
            await LookAsync(inspector, page);
        }

        // Two renders, and the derived value once: it is behind a guard by the time its input changes.
        Assert.Equal((3, 2), (_calls, page.Browser.LastFrame));
        Assert.Equal(["guard", "touchy"], Texts(inspector, "#frames .variable").Order());
    }

    [Fact]
    public async Task Looking_adds_no_reader_and_keeps_no_actor_running()
    {
        var input = new ReactiveVariable<int>(1);
        var doubled = new DerivedValue<int>(() => input.Get() * 2);
        var page = await OpenAsync(() => P($"{doubled.Get()}"));
        var inspector = await InspectAsync(page);
        Source[] sources = [input.Node, doubled.Node];

        Assert.Equal(["doubled = 2", "input = 1"], Nodes(inspector, ".node:not(.region)"));
        Assert.All(sources, source => Assert.Equal(1, Assert.Single(source.Ports).ReaderCount));
        Assert.Empty(page.Browser.Session.User.Node.Ports);

        await page.DisposeAsync();
        await LookAsync(inspector);
        Assert.Single(inspector.FindAll("#closed"));
        Assert.All(sources, source => Assert.Empty(source.Ports));
    }

    [Fact]
    public async Task A_closed_page_its_variables_and_their_values_are_collected_while_the_inspector_still_shows_them()
    {
        var (inspector, remains) = await InspectAndCloseAsync();

        var patience = System.Diagnostics.Stopwatch.StartNew();
        while (remains.Any(remain => remain.IsAlive) && patience.Elapsed < TimeSpan.FromSeconds(20))
        {
            await Task.Yield();
            await LookAsync(inspector);
            GC.Collect();
        }

        Assert.Empty(remains.Select(remain => remain.Target).OfType<object>());
        Assert.StartsWith("_held = 3 items by click on p", LastCause(inspector));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private async Task<(PageDriver, WeakReference[])> InspectAndCloseAsync()
    {
        var page = await OpenAsync<Holder>();
        var inspector = await InspectAsync(page);
        await page.ClickAsync("p");
        await LookAsync(inspector, page);
        await inspector.ClickAsync("#slow");
        var holder = (Holder)((PageView)page.Browser.Session.Tree.Root.Children[0].View).Owner;
        WeakReference[] remains = [new(page.Browser.Session), new(holder), new(holder.Held.Node), new(holder.Held.Get())];
        await page.DisposeAsync();
        return (inspector, remains);
    }

    private int Count(int value)
    {
        Interlocked.Increment(ref _calls);
        return value;
    }

    private sealed class Touchy(LookingTests test) : IFormattable
    {
        public int Count => test.Count(0);

        public override string ToString() => $"{Count}";

        public string ToString(string format, IFormatProvider formatProvider) => ToString();
    }

    private sealed class Holder : Page
    {
        private readonly ReactiveVariable<byte[]> _held = new([]);

        public ReactiveVariable<byte[]> Held => _held;

        protected override DomElement Document() => P($"{_held.Get().Length}").OnClick(() => _held.Set(new byte[3]));
    }
}
