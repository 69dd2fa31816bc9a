using Microsoft.EntityFrameworkCore;

namespace ActorReactive.Data.Plans;

/// <summary>What EF Core sends to the database for one run of a live query, as its interceptor reports it.</summary>
internal sealed class Execution(DbContext context)
{
    private static readonly AsyncLocal<Execution?> Flowing = new();

    public static Execution? Current
    {
        get => Flowing.Value;
        set => Flowing.Value = value;
    }

    public DbContext Context => context;

    /// <summary>The statements as EF Core would log them: without values, unless sensitive logging is on.</summary>
    public List<string> Statements { get; } = [];

    /// <summary>The most rows that one statement gave, those of included collections too.</summary>
    public int Rows { get; set; }
}
