using System.ComponentModel.DataAnnotations;

namespace Showcase.Controls.Demos;

internal enum Aisle
{
    Bakery,
    Dairy,
    Drinks,
    Pantry,
}

internal sealed record Product(int Id, [property: Required, StringLength(40)] string Name, Aisle Aisle, [property: Range(0, 1000)] decimal Price, DateOnly BestBefore)
{
    private static readonly string[] Kinds = ["Rye bread", "Goat's cheese", "Apple juice", "Olive oil", "Croissant", "Crème fraîche", "Green tea", "Basmati rice"];
    private static readonly string[] Brands = ["Farmhouse", "Organic", "Classic", "Finest", "Everyday", "Alpine", "Coastal"];

    public static Product Make(int id) => new(id, $"{Brands[id % Brands.Length]} {Kinds[id % Kinds.Length].ToLowerInvariant()}", (Aisle)(id % 4), (99 + (id * 137L % 1400)) / 100m, new DateOnly(2030, 1, 1).AddDays(id * 11 % 365));
}
