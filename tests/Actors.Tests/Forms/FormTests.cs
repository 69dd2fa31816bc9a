using System.ComponentModel.DataAnnotations;
using System.Globalization;
using ActorReactive.Dom;
using ActorReactive.Features.Resume;
using ActorReactive.Hosting.Testing;
using ActorReactive.Tests.Examples.Forms;
using ActorReactive.Tests.Pages;
using Microsoft.Extensions.DependencyInjection;

#nullable enable
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Forms;

public sealed class FormTests : PageTest
{
    private readonly OrderBook _book = new();
    private readonly List<object> _submitted = [];

    public FormTests() => AddServices = services => services.AddSingleton(_book);

    [Fact]
    public async Task Every_kind_of_control_gives_its_typed_value_and_a_reset_empties_them()
    {
        var page = await OpenOrderAsync("de-DE");
        await page.TypeAsync("#order-name", "<b>Ada</b>");
        await page.TypeAsync("#order-weight", " 12,50");
        await page.TypeAsync("#order-deliveron", "3.4.2026");
        await page.ClickAsync("[value=NextDay]");
        await page.SelectAsync("#order-country", "Japan");
        await page.SelectAsync("#order-extras", "Insurance", "Tracking");
        await page.TypeAsync("#order-notes", "one\ntwo");
        await page.ClickAsync("#order-isgift");
        Assert.Equal(" 12,50", page.Value("#order-weight"));
        await SubmitAsync(page);

        var order = Assert.Single(_book.Orders.Values);
        Assert.Equal(["Insurance", "Tracking"], order.Extras);
        Assert.Equal(new Order { Name = "<b>Ada</b>", Weight = 12.5m, DeliverOn = new(2026, 4, 3), Shipping = Shipping.NextDay, Country = "Japan", Extras = order.Extras, Notes = "one\ntwo", IsGift = true }, order);
        Assert.All(["name", "weight", "deliveron", "country", "extras", "notes"], field => Assert.Equal("", page.Value($"#order-{field}")));
        Assert.Equal("Standard", Assert.Single(page.FindAll("[checked]")).Attribute("value"));
        Assert.Empty(Errors(page));
    }

    [Fact]
    public async Task An_invalid_submit_shows_each_message_tied_to_its_control_and_focuses_the_first()
    {
        var page = await OpenOrderAsync();
        Assert.Empty(Errors(page));
        await SubmitAsync(page);

        Assert.Empty(_book.Orders);
        Assert.Equal(["The Name field is required.", "The Weight in kg field is required."], Errors(page));
        Assert.Equal("order-name", page.FocusedId);
        var box = page.Find("#order-name[aria-invalid=true][aria-required=true]");
        Assert.Equal("The Name field is required.", page.Text($"#{box.Attribute("aria-describedby")}[aria-live=polite]"));
        Assert.Equal("Name", page.Text("label[for=order-name]"));
    }

    [Fact]
    public async Task A_message_waits_until_the_field_is_left_and_then_follows_each_key()
    {
        var page = await OpenOrderAsync("en-US");
        await page.FireAsync("#order-weight", "input", new { value = "1,5" });
        Assert.Empty(Errors(page));
        await page.FireAsync("#order-weight", "change");
        Assert.Equal(["Enter a number, written like 1234.5."], Errors(page));
        Assert.Equal("1,5", page.Value("#order-weight"));
        await page.FireAsync("#order-weight", "input", new { value = "1,500" });
        Assert.Equal(["The field Weight in kg must be between 0.5 and 1000."], Errors(page));
        await page.FireAsync("#order-weight", "input", new { value = "1.5" });
        Assert.Empty(page.FindAll("[aria-invalid]"));
    }

    [Fact]
    public async Task Unreadable_text_in_an_optional_field_blocks_the_submit()
    {
        var page = await OpenFilledOrderAsync();
        await page.TypeAsync("#order-deliveron", "3/4/26");
        await SubmitAsync(page);

        Assert.Empty(_book.Orders);
        Assert.Equal(["Enter a date with a four-digit year, written like 12/31/2030."], Errors(page));
    }

    [Fact]
    public async Task A_rule_across_fields_and_an_error_from_the_handler_show_at_their_fields_until_those_change()
    {
        _book.Orders["Ada"] = new();
        var page = await OpenFilledOrderAsync();
        await page.ClickAsync("[value=NextDay]");
        Assert.Equal("Next-day parcels weigh 30 kg at most.", page.Text("[role=radiogroup][aria-invalid=true] .field-error"));
        await page.ClickAsync("[value=Standard]");
        await SubmitAsync(page);
        Assert.Equal(["There is already an order in this name."], Errors(page));
        Assert.Equal("order-name", page.FocusedId);
        await page.TypeAsync("#order-name", "Bo");
        Assert.Empty(Errors(page));
    }

    [Fact]
    public async Task An_option_that_was_never_offered_is_refused()
    {
        var page = await OpenFilledOrderAsync();
        await page.SelectAsync("#order-country", "France");
        await page.SelectAsync("#order-extras", "Tracking");
        await page.SelectAsync("#order-country", "Atlantis");
        await page.SelectAsync("#order-extras", "Insurance", "Free");
        await page.FireAsync("[value=Standard]", "input", new { value = "NextDay", @checked = true });
        await SubmitAsync(page);

        var order = Assert.Single(_book.Orders.Values);
        Assert.Equal(("France", "Tracking", Shipping.Standard), (order.Country, Assert.Single(order.Extras), order.Shipping));
    }

    [Fact]
    public async Task The_model_half_typed_text_and_messages_survive_a_restart()
    {
        var page = await OpenOrderAsync("de-DE");
        await page.TypeAsync("#order-name", "Ada");
        await page.TypeAsync("#order-weight", "2,5");
        await page.TypeAsync("#order-deliveron", "3.4.");
        await page.SelectAsync("#order-extras", "Tracking");
        var frames = Record(page);
        Time.Advance(TimeSpan.FromSeconds(1));
        await page.WaitUntilAsync(() => page.Browser.Read(_ => CheckpointIn(frames))?.Contains("Tracking") == true);

        var resumed = await OpenOrderAsync("de-DE", page.Browser.Read(_ => CheckpointIn(frames)));
        Assert.Equal("3.4.", resumed.Value("#order-deliveron"));
        Assert.Equal(["Enter a date with a four-digit year, written like 31.12.2030."], Errors(resumed));
        await resumed.TypeAsync("#order-deliveron", "");
        await SubmitAsync(resumed);
        Assert.Equal((2.5m, "Tracking"), (_book.Orders["Ada"].Weight, _book.Orders["Ada"].Extras[0]));
    }

    [Fact]
    public async Task A_form_that_the_first_release_saved_comes_back_whole()
    {
        var page = await OpenOrderAsync("de-DE", PlainSeal.Mark + """
            {"version":1,"expires":"2100-01-01T00:00:00+00:00","path":"/","user":"","state":{"":{
            "_form._state._model":{"Name":"Ada","Weight":2.5,"DeliverOn":null,"Shipping":"NextDay","Country":null,"Extras":["Tracking"],"Notes":null,"IsGift":false},
            "_form._state._drafts":[{"Key":"Weight","Value":{"Text":"2,50","Culture":"de-DE","Fault":"None"}},{"Key":"DeliverOn","Value":{"Text":"3.4.","Culture":"de-DE","Fault":"NotADate"}}],
            "_form._state._finished":["DeliverOn"],"_form._state._added":[{"Field":"Name","Message":"Taken."}],"_form._state._wasSubmitted":false}}}
            """);

        Assert.Equal(("Ada", "2,50", "3.4."), (page.Value("#order-name"), page.Value("#order-weight"), page.Value("#order-deliveron")));
        Assert.Equal(["Taken.", "Enter a date with a four-digit year, written like 31.12.2030."], Errors(page));
    }

    [Fact]
    public async Task A_change_of_culture_rewrites_the_text_and_keeps_the_value()
    {
        var form = new ReactiveForm<Order>(new());
        var page = await OpenAsync(tab => Div(form.Input(order => order.Weight), Button().OnClick(() => { tab.Culture = new("de-DE"); })), new() { Culture = new("en-US") });
        await page.TypeAsync("input", "1.234");
        await page.ClickAsync("button");

        Assert.Equal(("1,234", 1.234m), (page.Value("input"), form.Model.Weight));
    }

    [Theory]
    [InlineData("th-TH", "2500-04-03")]
    [InlineData("fa-IR", "1400-04-03")]
    public async Task A_picked_date_is_Gregorian_whatever_the_cultures_calendar(string culture, string picked)
    {
        var form = new ReactiveForm<Order>(new());
        var page = await OpenAsync(_ => Div(form.DatePicker(order => order.DeliverOn)), new() { Culture = new(culture) });
        await page.TypeAsync("input", picked);

        Assert.Equal(DateOnly.Parse(picked, CultureInfo.InvariantCulture), form.Model.DeliverOn);
    }

    [Fact]
    public async Task An_empty_box_for_a_type_that_cannot_be_null_is_an_error_even_if_untouched()
    {
        var form = new ReactiveForm<Stay>(new(default, 2, default)) { Messages = new() { Missing = "Fehlt." } };
        var page = await OpenAsync(() => form.Form(_submitted.Add, form.Field(stay => stay.From), form.Field(stay => stay.Nights), Button()));
        await page.TypeAsync("#stay-nights", " ");
        await SubmitAsync(page);
        Assert.Equal(["Fehlt.", "Fehlt."], Errors(page));

        await page.TypeAsync("#stay-from", "2026-04-03");
        await page.TypeAsync("#stay-nights", "10.4");
        Assert.Equal(["The field Nights must be between 1 and 10."], Errors(page));
        await page.TypeAsync("#stay-nights", "9.5");
        await SubmitAsync(page);
        Assert.Equal([new Stay(new(2026, 4, 3), 9.5, default)], _submitted);
    }

    [Fact]
    public async Task A_nested_field_is_edited_in_a_copy_and_an_error_with_no_control_stands_at_the_top()
    {
        var original = new Customer();
        var form = new ReactiveForm<Customer>(original);
        var page = await OpenAsync(() => form.Form(_submitted.Add, form.Field(customer => customer.Address!.City), Button()));
        await page.TypeAsync("#customer-address-city", "Lyon");
        await SubmitAsync(page);

        Assert.Equal(("Lyon", null), (form.Model.Address!.City, original.Address));
        Assert.Equal("The Post code field is required.", page.Text("#customer-errors[role=alert]"));
        Assert.Equal("customer-errors", page.FocusedId);
        Assert.Empty(_submitted);
    }

    [Fact]
    public async Task Nullable_ids_and_enums_are_chosen_by_value_and_a_held_value_that_is_not_offered_still_shows()
    {
        var form = new ReactiveForm<Customer>(new() { Agent = 9 });
        var agents = new List<int> { 1, 2 };
        var page = await OpenAsync(() => Div(
            form.Select(customer => customer.Agent, agents, id => $"Agent {id + 100}"), form.Radios(customer => customer.Shipping), form.MultiSelect(customer => customer.Days)));
        Assert.Equal(["", "Agent 101", "Agent 102", "Agent 109"], page.FindAll("#customer-agent option").Select(option => option.Text()));
        Assert.Equal("Next day", page.Text("label:has([value=NextDay])").Trim());
        await page.SelectAsync("#customer-agent", "2");
        await page.ClickAsync("[value=Standard]");
        await page.SelectAsync("#customer-days", "Friday", "Sunday");
        Assert.Equal((2, Shipping.Standard), (form.Model.Agent, form.Model.Shipping));
        Assert.Equal([DayOfWeek.Sunday, DayOfWeek.Friday], form.Model.Days);
        await page.SelectAsync("#customer-agent", "");
        Assert.Null(form.Model.Agent);
    }

    [Fact]
    public async Task An_update_from_code_replaces_the_text_of_changed_fields_only()
    {
        var form = new ReactiveForm<Order>(new());
        var page = await OpenAsync(() => Div(form.Input(order => order.Weight), form.Input(order => order.DeliverOn)));
        Assert.False(form.IsEdited);
        await page.TypeAsync("#order-weight", "1 000");
        await page.TypeAsync("#order-deliveron", "soon");
        form.Update(order => order with { DeliverOn = new(2026, 4, 3) });
        await page.FlushAsync();

        Assert.Equal(("1 000", "04/03/2026", true), (page.Value("#order-weight"), page.Value("#order-deliveron"), form.IsEdited));
    }

    [Fact]
    public void What_cannot_be_bound_is_named()
    {
        var form = new ReactiveForm<Order>(new());
        Assert.Contains("is not a field", Assert.Throws<ArgumentException>(() => form.Input(order => order.Name.Length)).Message);
        Assert.Contains("Extras is a String[]", Assert.Throws<NotSupportedException>(() => form.Input(order => order.Extras)).Message);
        Assert.Contains("its options must be given", Assert.Throws<ArgumentException>(() => form.Select(order => order.Country)).Message);
    }

    private static string[] Errors(PageDriver page) => [.. page.FindAll(".field-error, .form-errors p").Select(message => message.Text()).Where(text => text != "")];

    private static string? CheckpointIn(List<RecordedFrame> frames) =>
        frames.SelectMany(frame => frame.Commands).Where(command => command.Name == "keep").Select(command => command.Argument[0].GetString()).LastOrDefault();

    private static async Task SubmitAsync(PageDriver page)
    {
        await page.ClickAsync("button");
        await page.WaitForHandlersAsync();
    }

    private Task<PageDriver> OpenOrderAsync(string culture = "", string? checkpoint = null) =>
        PageDriver.OpenAsync<OrderPage>(Runtime, new() { Culture = new(culture), Seal = new PlainSeal(), Checkpoint = checkpoint });

    private async Task<PageDriver> OpenFilledOrderAsync()
    {
        var page = await OpenOrderAsync();
        await page.TypeAsync("#order-name", "Ada");
        await page.TypeAsync("#order-weight", "40");
        return page;
    }

    private sealed record Stay(DateTime From, [Range(1, 10)] double Nights, DateTime Unbound);

    private sealed class Customer
    {
        public Address? Address { get; set; }

        public int? Agent { get; set; }

        public Shipping? Shipping { get; set; }

        public List<DayOfWeek> Days { get; set; } = [];
    }

    private sealed class Address
    {
        public string City { get; set; } = "";

        [Required]
        public string? PostCode { get; set; }
    }
}
