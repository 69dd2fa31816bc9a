namespace Showcase.Orders;

/// <summary>A made-up order, computed from its number.</summary>
internal sealed record Order(int Id)
{
    private static readonly string[] Products = ["Kettle", "Desk lamp", "Garden chair", "Pencil set", "Rain jacket", "Wall clock", "Tea towel"];

    public string Product => Products[Id % Products.Length];

    public int Quantity => 1 + (Id % 5);

    public decimal Total => Quantity * (4.5m + (Id % Products.Length * 7.25m));
}
