using ActorReactive.State.Model;

namespace ActorReactive.State.Mirrors;

/// <summary>Waiting writes folded into one list of changes. One that throws or is too large drops out alone.</summary>
internal sealed record CombinedWrite(List<Operation> Operations, Change[] Changes)
{
    private const int MaxOperations = 1000;

    /// <summary>Runs operations from the front of <paramref name="waiting"/>, and takes them out of it.</summary>
    public static CombinedWrite Take(List<Operation> waiting, EntryTable basis, string name, StateSettings settings)
    {
        var table = basis;
        var sizes = new Dictionary<string, long>();
        var (count, total) = (0, 0L);
        while (count < Math.Min(waiting.Count, MaxOperations) && total < settings.MaxWriteSize)
        {
            var draft = new Draft(table);
            var operation = waiting[count++];
            operation.Error = Run(operation, draft) ?? CheckSize(draft, table, name, settings);
            if (operation.Error is null)
            {
                table = draft.Table;
                foreach (var key in draft.Touched)
                {
                    total -= sizes.GetValueOrDefault(key);
                    total += sizes[key] = SizeOf(key, table);
                }
            }
        }

        var operations = waiting.GetRange(0, count);
        waiting.RemoveRange(0, count);
        return new(operations, table.ChangesSince(basis, sizes.Keys));
    }

    private static Exception? Run(Operation operation, Draft draft)
    {
        try
        {
            operation.Run(draft);
            return null;
        }
        catch (Exception error)
        {
            return error;
        }
        finally
        {
            draft.Close();
        }
    }

    private static SharedStateException? CheckSize(Draft draft, EntryTable before, string name, StateSettings settings)
    {
        var size = draft.Touched.Sum(key => SizeOf(key, draft.Table));
        return size > settings.MaxWriteSize
            ? new($"A write of {size} bytes to {name} is over the limit of {settings.MaxWriteSize} (actor-reactive.state.max-write-size). Nothing was changed.")
            : draft.Table.Size > Math.Max(settings.MaxSize, before.Size)
            ? new($"{name} would grow past its limit of {settings.MaxSize} bytes (actor-reactive.state.max-size). Nothing was changed.")
            : null;
    }

    private static long SizeOf(string key, EntryTable table) => Change.SizeOf(key, table.Find(key)?.Json);
}
