using System.Text;
using ActorReactive.Fuzz;
using SharpFuzz;

switch (args)
{
    // Copies of the assemblies in the folder get coverage probes, and each target gets its first inputs there.
    case ["prepare", var folder]:
        foreach (var name in new[] { "ActorReactive.Dom.dll", "ActorReactive.Actors.dll", "ActorReactive.Web.dll", "ActorReactive.Fuzz.dll" })
        {
            Fuzzer.Instrument(Path.Combine(folder, name), type => Target.Parsers.Any(type.StartsWith), Options.Value);
        }

        foreach (var target in Target.All)
        {
            var seeds = Directory.CreateDirectory(Path.Combine(folder, "seeds", target.Name)).FullName;
            foreach (var (index, seed) in target.Seeds.Index())
            {
                File.WriteAllBytes(Path.Combine(seeds, $"{index}"), Encoding.UTF8.GetBytes(seed));
            }
        }

        return 0;

    // Under afl-fuzz this loops over its inputs. Run by hand, it replays the one on standard input.
    case [var name] when Array.Find(Target.All, target => target.Name == name) is { } target:
        Fuzzer.Run(input =>
        {
            using var bytes = new MemoryStream();
            input.CopyTo(bytes);
            target.Run(bytes.ToArray());
        });
        return 0;

    default:
        Console.Error.WriteLine($"Usage: prepare FOLDER | {string.Join(" | ", Target.All.Select(target => target.Name))}");
        return 2;
}
