using ActorReactive.Graph.Store;

namespace ActorReactive.Graph.Runs;

/// <summary>One uncommitted write, linked to the batch's earlier writes of that variable.</summary>
internal sealed class PendingWrite(VariableNode variable, int number, object value)
{
    public VariableNode Variable { get; } = variable;

    /// <summary>Its place among the batch's writes.</summary>
    public int Number { get; } = number;

    /// <summary>The variable's value after this write. Null once a later write has replaced it and nothing can look back.</summary>
    public object? Value { get; set; } = value;

    public PendingWrite? Earlier { get; set; }

    /// <summary>The function to run again on a newer value. Null if the value does not depend on the committed one.</summary>
    public Delegate? Update { get; init; }

    /// <summary>Whether the value replaces the committed one without regard to it.</summary>
    public bool IsOverwrite { get; init; }

    /// <summary>The revision that the updates so far began with; null if they have to run again in any case.</summary>
    public Revision? Basis { get; init; }

    /// <summary>Whether it was committed ahead of its batch, which still reads it.</summary>
    public bool IsCommitted { get; set; }

    /// <summary>The newest write before the one with this number.</summary>
    public PendingWrite? Before(int number)
    {
        var write = this;
        while (write?.Number >= number)
        {
            write = write.Earlier;
        }

        return write;
    }
}
