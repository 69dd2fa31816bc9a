using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;

namespace ActorReactive.Tests.Rigs;

public enum Stage
{
    New,
    InTransit,
    Delivered,
}

public sealed class Customer
{
    public int Id { get; set; }

    public string Name { get; set; } = "";
}

public sealed class Order
{
    public int Id { get; set; }

    [Required, StringLength(20)]
    public string Item { get; set; } = "";

    public Stage Stage { get; set; }

    [Range(0, 500)]
    public int Amount { get; set; }

    public DateTime PlacedAt { get; set; }

    public Customer? Customer { get; set; }

    /// <summary>Twelve orders, an hour apart from 20:00 UTC. Every third has no customer.</summary>
    public static Order[] Dozen()
    {
        string[] items = ["Apples", "Bread", "Éclairs", "Dates", "Eggs 100%", "Figs", "Grapes", "Honey", "Ice", "Jam", "Kale", "Чай"];
        Customer[] customers = [new() { Name = "Zenith" }, new() { Name = "Acme" }];
        return [.. items.Select((item, i) => new Order
        {
            Id = i + 1,
            Item = item,
            Stage = (Stage)(i % 3),
            Amount = i % 4 * 10,
            PlacedAt = new DateTime(2030, 6, 1, 20, 0, 0, DateTimeKind.Utc).AddHours(i),
            Customer = customers.ElementAtOrDefault(i % 3),
        })];
    }
}

public sealed class Shop(DbContextOptions<Shop> options) : DbContext(options)
{
    public DbSet<Order> Orders => Set<Order>();
}
