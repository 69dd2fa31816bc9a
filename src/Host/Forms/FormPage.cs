using System.Globalization;
using ActorReactive;
using ActorReactive.Dom;
using Showcase.Site;
using static ActorReactive.Dom.Html;

namespace Showcase.Forms;

[Resumable]
internal sealed class FormPage : Page
{
    private readonly ReactiveForm<Shipment> _form = new(new Shipment());
    private readonly ReactiveVariable<string> _receipt = new("");

    protected override DomElement Document() => Exhibits.Form.Around(Div(Live.Region(Booking), Div(new TextBoxes(), Live.Region(Understood)).Class("stack")).Class("with-aside"));

    private DomElement Booking() =>
        _form.Form(
            BookAsync,
            H2("Book a shipment"),
            Div(
                _form.Field(shipment => shipment.Recipient),
                _form.Field(shipment => shipment.Email),
                _form.Field(shipment => shipment.Parcels),
                _form.Field(shipment => shipment.Weight),
                _form.Field(_form.Select(shipment => shipment.Country, Shipment.Depots.Keys).OnChange(() => _form.Update(shipment => shipment with { Depot = null }))),
                _form.Field(_form.Select(shipment => shipment.Depot, Shipment.Depots.GetValueOrDefault(_form.Model.Country ?? "", []))),
                _form.Field(shipment => shipment.CollectOn),
                _form.Field(_form.DatePicker(shipment => shipment.DeliverBy)),
                _form.Radios(shipment => shipment.Speed),
                _form.Field(_form.MultiSelect(shipment => shipment.Extras).Size(3)),
                _form.Field(_form.Textarea(shipment => shipment.Notes).Rows(2)),
                _form.Field(shipment => shipment.AcceptsTerms)).Class("fields"),
            Div(Button("Book").Id("book").Type("submit").Class("primary"), Output(_receipt.Get()).Id("receipt")).Class("toolbar")).Class("card");

    private DomElement Understood() =>
        Section(
            H2("What the server understood"),
            P("Numbers and dates are read in your browser's culture, or get a message.").Class("hint"),
            Dl(
                Dt("Culture"), Dd(Tab.Culture.EnglishName),
                Dt("Weight"), Dd(_form.Model.Weight is { } weight ? $"{weight} kg" : "–").Id("weight"),
                Dt("Collect on"), Dd(_form.Model.CollectOn?.ToString("d MMMM yyyy", CultureInfo.InvariantCulture) ?? "–").Id("collect-on"),
                Dt("Valid"), Dd(_form.IsValid ? "Yes" : "Not yet")).Class("facts")).Class("card");

    private async Task BookAsync(Shipment shipment)
    {
        // Stands for a carrier's service. Meanwhile the button shows as pending, and a second click is ignored.
        await Task.Delay(TimeSpan.FromMilliseconds(600), Tab.Closed);
        _receipt.Set($"Booked {shipment.Weight} kg for {shipment.Recipient}.");
        _form.Reset(new Shipment());
    }
}
