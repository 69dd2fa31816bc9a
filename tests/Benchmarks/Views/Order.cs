namespace ActorReactive.Benchmarks;

/// <summary>An item of the views' source. Its id is also its position, so that a side without positions can restore the order.</summary>
internal sealed record Order(int Id, int Amount, int City)
{
    public bool IsOpen => Amount % 2 == 0;

    public static Order Any(int id, Random random) => new(id, random.Next(1_000_000), random.Next(100));
}

/// <summary>What an order is mapped to.</summary>
internal sealed record OrderLine(int Id, long Cents)
{
    public static OrderLine Of(Order order) => new(order.Id, order.Amount * 100L);
}
