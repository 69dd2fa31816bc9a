namespace ActorReactive.Tests;

public sealed class FormPageTests(RunningShowcase showcase) : ShowcaseTest(showcase)
{
    [Fact]
    public async Task A_shipment_is_corrected_from_accessible_messages_and_booked_in_the_browsers_culture()
    {
        var tab = await VisitAsync("/form", await NewProfileAsync(new() { Locale = "de-DE" }));
        await tab.GetByLabel("Weight in kg").FillAsync("1.5");
        await tab.ClickAsync("#book");
        await tab.Expect("#shipment-recipient").ToBeFocusedAsync();
        await tab.Expect("#shipment-weight").ToHaveAccessibleDescriptionAsync("Enter a number, written like 1234,5.");
        await tab.AssertAccessibleAsync();

        await tab.Keyboard.TypeAsync("Ada");
        await tab.GetByLabel("Weight in kg").FillAsync("1.234,5");
        await tab.GetByLabel("Country").SelectOptionAsync("Japan");
        await tab.GetByLabel("Depot").SelectOptionAsync("Tokyo");
        await tab.GetByLabel("Country").SelectOptionAsync("France");
        await tab.Expect("#shipment-depot option").ToHaveTextAsync(["", "Lyon", "Paris"]);
        await tab.GetByLabel("Depot").SelectOptionAsync("Lyon");
        await tab.GetByLabel("Collect on").FillAsync("3.4.2026");
        await tab.Expect("#collect-on").ToHaveTextAsync("3 April 2026");
        await tab.GetByLabel("Deliver by").FillAsync("2026-04-02");
        await tab.GetByLabel("Next day").CheckAsync();
        await tab.GetByLabel("Extras").SelectOptionAsync(["Insurance", "Tracking"]);
        await tab.GetByLabel("Notes").FillAsync("one\ntwo");
        await tab.GetByLabel("I accept").CheckAsync();
        await tab.Expect("#shipment-deliverby-error").ToHaveTextAsync("Delivery cannot be before collection.");
        await tab.GetByLabel("Deliver by").FillAsync("2026-04-04");
        await tab.DblClickAsync("#book");

        await tab.Expect("#receipt").ToHaveTextAsync("Booked 1234,5 kg for Ada.");
        Assert.Equal("Parcels=1&Speed=Standard", await tab.EvaluateAsync<string>("new URLSearchParams([...new FormData(shipment)].filter(field => field[1])).toString()"));
        await tab.Expect("[aria-invalid]").ToHaveCountAsync(0);
    }

    [Fact]
    public async Task Typing_on_a_slow_link_loses_no_key_in_a_plain_box_or_a_typed_field()
    {
        var tab = await VisitSlowlyAsync("/form");
        foreach (var (box, text) in new[] { ("#text", "the quick brown fox"), ("#plain", "jumps over"), ("#debounced", "the dog"), ("#shipment-weight", "1 234.50") })
        {
            await tab.Locator(box).PressSequentiallyAsync(text, new() { Delay = 40 });
        }

        await tab.Expect("#text-echo, #plain-echo, #debounced-echo, #weight").ToHaveTextAsync(["THE QUICK BROWN FOX", "jumps over", "the dog", "1234.50 kg"]);
        await tab.Expect("#text").ToHaveValueAsync("THE QUICK BROWN FOX");
        await tab.Expect("#shipment-weight").ToHaveValueAsync("1 234.50");
    }
}
