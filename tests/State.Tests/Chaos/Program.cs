using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using ActorReactive.State.Tests;

// The entry point of tests/chaos.sh. The test runner does not use it.
if (args is not [("sqlite" or "postgres") and var kind, var count, var limit]
    || !int.TryParse(count, CultureInfo.InvariantCulture, out var rounds) || !double.TryParse(limit, CultureInfo.InvariantCulture, out var minutes))
{
    Console.Error.WriteLine("Give a database (sqlite or postgres), a number of rounds, and the most minutes to spend.");
    return 2;
}

var (run, clock) = (new ChaosRun(), Stopwatch.StartNew());
using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(minutes));
using var interrupted = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminated = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
try
{
    await run.RunAsync(kind, rounds, stop.Token);
}
catch (OperationCanceledException) when (stop.IsCancellationRequested)
{
    Console.WriteLine("Stopped before the last round.");
}
finally
{
    Console.WriteLine($"{kind}, {clock.Elapsed.TotalMinutes:N1} minutes: {run}");
    await run.DisposeAsync();
}

return run.Rounds == rounds ? 0 : 3;

// So that the nodes and the database server are stopped too.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = true;
    stop.Cancel();
}
