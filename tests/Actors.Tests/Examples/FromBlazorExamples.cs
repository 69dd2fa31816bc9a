using ActorReactive.Dom;
using ActorReactive.Tests.Pages;
using Microsoft.Extensions.DependencyInjection;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Examples;

/// <summary>The examples of docs/from-blazor.md.</summary>
public sealed class FromBlazorExamples : PageTest
{
    [Fact]
    public async Task Each_tab_has_its_own_count_and_all_share_the_basket()
    {
        AddServices = services => services.AddSingleton<Basket>();
        await using var counter = await PageDriver.OpenAsync<CounterPage>(Runtime);
        await using var mine = await PageDriver.OpenAsync<ShopPage>(Runtime);
        await using var yours = await PageDriver.OpenAsync<ShopPage>(Runtime);

        await counter.ClickAsync("button");
        await mine.ClickAsync("button");
        await yours.FlushAsync();

        Assert.Equal(("Count: 1", "1 in the basket"), (counter.Text("p"), yours.Text("p")));
    }

    private sealed class CounterPage : Page
    {
        private readonly ReactiveVariable<int> _count = new(0);

        protected override DomElement Document() =>
            Div(P($"Count: {_count.Get()}"), Button("Add one").OnClick(() => _count.Update(n => n + 1)));
    }

    private sealed class Basket
    {
        public ReactiveList<string> Items { get; } = new();
    }

    private sealed class ShopPage(Basket basket) : Page
    {
        protected override DomElement Document() =>
            Div(P($"{basket.Items.Count} in the basket"), Button("Add tea").OnClick(() => basket.Items.Add("Tea")));
    }
}
