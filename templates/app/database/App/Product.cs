using System.ComponentModel.DataAnnotations;

public enum Category { Tools, Garden, Paint }

public sealed class Product
{
    public int Id { get; set; }

    [Required, StringLength(60)]
    public string Name { get; set; } = "";

    public Category Category { get; set; }

    [Range(0, 100_000)]
    public int Stock { get; set; }

    public static Product[] Samples() =>
    [
        new() { Name = "Hammer", Category = Category.Tools, Stock = 12 },
        new() { Name = "Rake", Category = Category.Garden, Stock = 4 },
        new() { Name = "White gloss", Category = Category.Paint, Stock = 30 },
    ];
}
