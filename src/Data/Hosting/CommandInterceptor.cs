using System.Data.Common;
using ActorReactive.Data.Plans;
using ActorReactive.Data.Reading;
using ActorReactive.Data.Writes;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace ActorReactive.Data.Hosting;

/// <summary>Tells the commands of live queries from the application's own.</summary>
internal sealed class CommandInterceptor(WriteTracker writes) : CommandWatcher(writes)
{
    public override InterceptionResult DataReaderDisposing(DbCommand command, DataReaderDisposingEventData eventData, InterceptionResult result)
    {
        if (Execution.Current is { } execution && execution.Context == eventData.Context)
        {
            execution.Rows = Math.Max(execution.Rows, eventData.ReadCount);
        }

        return base.DataReaderDisposing(command, eventData, result);
    }

    protected override bool Claims(CommandEventData eventData)
    {
        if (Evaluation.Current is { } evaluation && evaluation.Context == eventData.Context)
        {
            throw QueryPlan.WriteInQuery();
        }

        if (Execution.Current is not { } execution || execution.Context != eventData.Context)
        {
            return false;
        }

        var values = eventData.Command.Parameters.Cast<DbParameter>().Select(parameter => $"-- {parameter.ParameterName} = {parameter.Value}".ReplaceLineEndings(" ") + "\n");
        execution.Statements.Add((eventData.LogParameterValues ? string.Concat(values) : "") + eventData.LogCommandText);
        return true;
    }
}
