using System.Runtime.InteropServices;
using System.Text;

namespace ActorReactive.Benchmarks;

/// <summary>The results of a run as Markdown tables.</summary>
internal sealed class Report
{
    private const string Begin = "<!-- results: written by tests/bench.sh --write -->";
    private const string End = "<!-- end of results -->";

    private static readonly (Section Section, string Title, string[] Columns)[] Tables =
    [
        (Section.Blazor, "Against Blazor Server", ["Measure", "ActorReactive", "Blazor", "Share", "Target", "Result"]),
        (Section.Growth, "How cost grows", ["Measure", "Larger", "Smaller", "Ratio", "Target", "Result"]),
        (Section.Sizes, "One change among many", ["Measure", "100,000", "1,000", "Ratio", "Target", "Result"]),
        (Section.Views, "Views against DynamicData", ["Measure", "ActorReactive", "DynamicData", "Ratio", "Target", "Result"]),
        (Section.Limits, "Against a limit", ["Measure", "ActorReactive", "Limit", "Ratio", "Target", "Result"]),
        (Section.Graph, "The graph against bare operations", ["Measure", "ActorReactive", "Bare", "Ratio", "Target", "Result"]),
        (Section.Writes, "What live queries cost a writer", ["Measure", "With", "Without", "Ratio", "Target", "Result"]),
        (Section.Detail, "Details without a target", ["Measure", "ActorReactive", "Blazor", "Share"]),
    ];

    private readonly List<Comparison> _rows = [];

    /// <summary>Sentences about the run, which stand above the tables.</summary>
    public List<string> Notes { get; } = [];

    public static string DescribeMachine()
    {
        var processor = SystemFile("/proc/cpuinfo").FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))?.Split(':')[1].Trim();
        return $"{Environment.ProcessorCount} cores ({processor ?? $"{RuntimeInformation.ProcessArchitecture}"}), {GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / Math.Pow(2, 30):0} GiB, "
            + $"{RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}.";
    }

    public static string[] SystemFile(string path) => File.Exists(path) ? File.ReadAllLines(path) : [];

    public static bool HasPlaceIn(string path) =>
        File.Exists(path) && File.ReadAllText(path) is var text && text.IndexOf(Begin, StringComparison.Ordinal) is >= 0 and var begin && text.IndexOf(End, StringComparison.Ordinal) > begin;

    public void Add(Comparison row)
    {
        _rows.Add(row);
        Console.Error.WriteLine(row.ToMarkdown());
    }

    public string ToMarkdown()
    {
        var text = new StringBuilder().AppendJoin('\n', Notes).Append('\n');
        foreach (var (section, title, columns) in Tables.Where(table => _rows.Exists(row => row.Section == table.Section)))
        {
            text.Append("\n### ").Append(title).Append("\n\n| ").AppendJoin(" | ", columns).Append(" |\n|").AppendJoin("", columns.Select(_ => "---|")).Append('\n');
            text.AppendJoin('\n', _rows.Where(row => row.Section == section).Select(row => row.ToMarkdown())).Append('\n');
        }

        return text.ToString();
    }

    /// <summary>Replaces the marked part of a document.</summary>
    public void WriteInto(string path)
    {
        var text = File.ReadAllText(path);
        File.WriteAllText(path, $"{text[..text.IndexOf(Begin, StringComparison.Ordinal)]}{Begin}\n\n{ToMarkdown()}\n{text[text.IndexOf(End, StringComparison.Ordinal)..]}");
    }
}
