using ActorReactive.Benchmarks;

switch (args)
{
    case ["bench", var published, .. var options]:
        return await BenchCommand.RunAsync(Path.GetFullPath(published), options);
    case ["soak", .. var options]:
        return await SoakCommand.RunAsync(options);
    case [RigSite.Command, .. var settings]:
        await RigSite.RunAsync(settings);
        return 0;
    case [DeskSite.Command, .. var settings]:
        await DeskSite.RunAsync(settings);
        return 0;
    case [GridSite.Command, .. var settings]:
        await GridSite.RunAsync(settings);
        return 0;
    case [PlainSite.Command, .. var settings]:
        await PlainSite.RunAsync(settings);
        return 0;
    default:
        await Console.Error.WriteLineAsync("Run tests/bench.sh or tests/soak.sh.");
        return 2;
}
