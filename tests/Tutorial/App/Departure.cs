using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

public sealed class Departure : Component
{
    protected override DomContent Render()
    {
        var time = Tab.Services.GetRequiredService<SharedState>().Variable("departure", new TimeOnly(12, 0));
        return P(
            Span($"We leave at {time.Get():HH:mm}. ").Id("departure"),
            Button("Later").Id("later").OnClick(() => time.UpdateAsync(was => was.AddMinutes(10))));
    }
}
