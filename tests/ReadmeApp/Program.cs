using ActorReactive;
using ActorReactive.Dom;
using Akka.Hosting;
using static ActorReactive.Dom.Html;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddReactiveRuntime();
builder.Services.AddAkka("app", akka => akka.WithReactiveRuntime());
var app = builder.Build();
app.MapPage<CounterPage>("/");
app.Run();

sealed class CounterPage : Page
{
    static readonly ReactiveVariable<int> Everyone = new(0);

    protected override DomElement Document() =>
        Div(
            Button("+").Id("inc").OnClick(() => Everyone.Update(n => n + 1)),
            Span($"{Everyone.Get()}").Id("count"));
}
