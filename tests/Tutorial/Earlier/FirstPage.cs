namespace Tutorial.FirstPage;

using ActorReactive;
using ActorReactive.Dom;
using Microsoft.EntityFrameworkCore;
using static ActorReactive.Dom.Html;

public sealed class LunchPage(LiveDatabase<AppDb> live, IDbContextFactory<AppDb> contexts) : Page
{
    private readonly ReactiveForm<Place> _form = new(new Place(), "place");

    protected override DomElement Document()
    {
        var places = live.List(db => db.Places.OrderByDescending(place => place.Votes).ThenBy(place => place.Id));
        return Shell.Titled(
            "Where shall we eat?",
            _form.Form(SuggestAsync, _form.Field(place => place.Name), Button("Suggest").Id("suggest")),
            Ul(Live.Repeat(places, Row, key: place => place.Id)).Id("places"));
    }

    private DomElement Row(Place place) =>
        Li(
            Button($"▲ {place.Votes}").Class("vote").OnClick(() => VoteAsync(place.Id)),
            $" {place.Name} ");

    private async Task SuggestAsync(Place place)
    {
        await using var db = await contexts.CreateDbContextAsync();
        db.Add(place);
        await db.SaveChangesAsync();
        _form.Reset(new Place());
    }

    private async Task VoteAsync(int id)
    {
        await using var db = await contexts.CreateDbContextAsync();
        await db.Places.Where(place => place.Id == id).ExecuteUpdateAsync(set => set.SetProperty(place => place.Votes, place => place.Votes + 1));
    }
}
