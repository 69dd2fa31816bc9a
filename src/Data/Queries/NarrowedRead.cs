using ActorReactive.Data.Changes;
using ActorReactive.Data.Databases;
using ActorReactive.Data.Plans;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;

namespace ActorReactive.Data.Queries;

/// <summary>
/// One table of one query, with the values of its pins. A writer knows which parent a row goes to, but not always which it
/// leaves. So for a foreign key this keeps the keys of the rows that had the value when the query last ran.
/// </summary>
internal sealed class NarrowedRead
{
    private const int MaxMembers = 2000;

    private readonly TableRead _read;
    private readonly Condition[] _conditions;

    public NarrowedRead(TableRead read, Dictionary<string, object?> parameters)
    {
        Condition[] all = [.. from pin in read.Pins let text = pin.TextIn(parameters) where text is not null select new Condition(pin, pin.ValueIn(parameters)!, text)];
        var byKey = Array.FindAll(all, condition => condition.Pin.IsInKey);
        (_read, _conditions) = (read, byKey.Length == read.Table?.PrimaryKey?.Columns.Count ? byKey : all);
    }

    public string Table => _read.Name;

    // One column of a longer key tells fewer rows apart, which errs on the safe side.
    private string KeyColumn => _read.Table!.PrimaryKey!.Columns[^1].Name;

    public bool IsHitBy(Effect effect)
    {
        foreach (var condition in _conditions)
        {
            if (!effect.Change.MayHave(condition.Pin.Column, condition.Text)
                && (condition.Pin.IsInKey || effect.IsCascade || (condition.Members is { } members && effect.Change.Columns.TryGetValue(KeyColumn, out var keys) && !keys.Overlaps(members))))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>For a run that failed, and so has not read them.</summary>
    public void ForgetMembers() => Array.ForEach(_conditions, condition => condition.Members = null);

    public async Task ReadMembersAsync(DbContext context, CancellationToken cancellation)
    {
        foreach (var condition in _conditions.Where(condition => !condition.Pin.IsInKey))
        {
            var sql = context.GetService<ISqlGenerationHelper>();
            using var command = context.Database.GetDbConnection().CreateCommand();
            command.Transaction = context.Database.CurrentTransaction?.GetDbTransaction();
            command.Parameters.Add(condition.Pin.Value.TypeMapping!.CreateParameter(command, sql.GenerateParameterName("p"), condition.Value));
            var select = $"SELECT {sql.DelimitIdentifier(KeyColumn)} FROM {sql.DelimitIdentifier(Table, _read.Table!.Schema)} "
                + $"WHERE {sql.DelimitIdentifier(condition.Pin.Column)} = {sql.GenerateParameterNamePlaceholder("p")}";
            command.CommandText = select + (Dialect.Of(context, default).FixesMoment ? $" LIMIT {MaxMembers}" : "");
            var keys = (await command.ReadAllAsync(cancellation, MaxMembers).ConfigureAwait(false)).ConvertAll(row => KeyText.Of(row[0]));

            // A run that was given up on must not overwrite what a later one found.
            cancellation.ThrowIfCancellationRequested();
            condition.Members = keys.Count < MaxMembers && !keys.Contains(null) ? [.. keys.OfType<string>()] : null;
        }
    }

    private sealed record Condition(Pin Pin, object Value, string Text)
    {
        /// <summary>Null if they are too many, or not known.</summary>
        public string[]? Members { get; set; }
    }
}
