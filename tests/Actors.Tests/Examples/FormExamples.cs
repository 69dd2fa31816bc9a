#nullable enable
using System.ComponentModel.DataAnnotations;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Examples.Forms;

internal enum Shipping { Standard, NextDay }

internal sealed record Order : IValidatableObject
{
    [Required, StringLength(40)]
    public string Name { get; init; } = "";

    [Required, Range(0.5, 1000), Display(Name = "Weight in kg")]
    public decimal? Weight { get; init; }

    public DateOnly? DeliverOn { get; init; }
    public Shipping Shipping { get; init; }
    public string? Country { get; init; }
    public string[] Extras { get; init; } = [];
    public string? Notes { get; init; }
    public bool IsGift { get; init; }

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (Shipping == Shipping.NextDay && Weight > 30)
        {
            yield return new("Next-day parcels weigh 30 kg at most.", [nameof(Shipping)]);
        }
    }
}

[Resumable]
internal sealed class OrderPage(OrderBook orders) : Page
{
    private readonly ReactiveForm<Order> _form = new(new Order());

    protected override DomElement Document() =>
        _form.Form(
            SaveAsync,
            _form.Field(order => order.Name),
            _form.Field(order => order.Weight),
            _form.Field(order => order.DeliverOn),
            _form.Radios(order => order.Shipping),
            _form.Field(_form.Select(order => order.Country, ["France", "Japan"])),
            _form.Field(_form.MultiSelect(order => order.Extras, ["Insurance", "Tracking"])),
            _form.Field(_form.Textarea(order => order.Notes).Rows(3)),
            _form.Field(order => order.IsGift),
            Button("Order"));

    private async Task SaveAsync(Order order)
    {
        if (await orders.TryAddAsync(order))
        {
            _form.Reset(new Order());
        }
        else
        {
            _form.AddError(order => order.Name, "There is already an order in this name.");
        }
    }
}

internal sealed class OrderBook
{
    public ReactiveDictionary<string, Order> Orders { get; } = new();

    public async Task<bool> TryAddAsync(Order order)
    {
        await Task.Yield();
        return Orders.TryAdd(order.Name, order);
    }
}
