using System.Reflection;
using System.Reflection.Metadata;
using ActorReactive.Dom;
using ActorReactive.Graph;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Pages;

/// <summary>An edit renders every page of the process, so this runs while no other test does.</summary>
[Collection(nameof(HotReloadTests))]
[CollectionDefinition(nameof(HotReloadTests), DisableParallelization = true)]
public sealed class HotReloadTests : PageTest
{
    private static string _wording = "old";

    [Fact]
    public async Task The_update_handler_renders_pages_components_and_derived_values_again_and_keeps_their_state()
    {
        var before = CodeEdits.Count;
        CodeEdits.Count = new(0);
        try
        {
            var derived = new DerivedValue<string>(() => _wording);
            var view = new ReactiveList<int>([0]).AsView().Map(_ => _wording);
            Assert.Equal("old", view[0]);
            var cached = Live.Cached(() => B(_wording));
            var page = await OpenAsync(() => P($"{_wording} {derived.Get()} ", cached, new Counter()));
            await page.ClickAsync("button");

            _wording = "new";
            ApplyEdit();
            await page.FlushAsync();

            Assert.Equal("new new new new 1", page.Text("p"));
            Assert.Equal("new", view[0]);
        }
        finally
        {
            CodeEdits.Count = before;
        }
    }

    // As dotnet watch does: by the assembly's attribute, and by these names.
    private static void ApplyEdit()
    {
        var handler = typeof(Page).Assembly.GetCustomAttribute<MetadataUpdateHandlerAttribute>().HandlerType;
        handler.GetMethod("ClearCache").Invoke(null, [new[] { typeof(Counter) }]);
        handler.GetMethod("UpdateApplication").Invoke(null, [new[] { typeof(Counter) }]);
    }

    private sealed class Counter : Component
    {
        private readonly ReactiveVariable<int> _clicks = new(0);

        protected override DomContent Render() => Button($" {_wording} {_clicks.Get()}").OnClick(() => _clicks.Update(n => n + 1));
    }
}
