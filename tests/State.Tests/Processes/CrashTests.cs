namespace ActorReactive.State.Tests;

public sealed class CrashTests : Rig
{
    [Theory]
    [InlineData("sqlite")]
    [InlineData("postgres")]
    public async Task Twenty_kills_lose_no_acknowledged_write_and_apply_none_twice(string kind)
    {
        // Frequent snapshots, so that kills also land between a snapshot and the trimming of the journal.
        string[] flags = ["--database", await DatabaseAsync(kind) ?? "", "--hocon", "actor-reactive.state { snapshot-every = 5, write-timeout = 80s }"];
        var (random, ledger) = (new Random(6), new Ledger());
        for (var round = 0; round < 20; round++)
        {
            var process = Launch(flags);
            await ledger.CheckAsync(process);
            await ledger.StartWritersAsync(process);
            var writes = random.Next(50, 400);
            await process.UntilAsync(() => process.Writes >= writes, $"{writes} writes");
            await process.KillAsync();
            ledger.Lost(process);
        }

        await ledger.CheckAsync(Launch(flags));
    }
}
