namespace ActorReactive.Tests.Floors;

/// <summary>Finds folders that use each other, directly or by way of others.</summary>
internal static class FolderCycles
{
    /// <summary>One use for each step that lies on a cycle. Folders are compared as they are, and again with their sub-folders counted in at each depth.</summary>
    public static IEnumerable<string> In(Codebase code)
    {
        var uses = code.Uses.Where(use => use.To.Folder != "").OrderBy(use => use.ToString(), StringComparer.Ordinal).ToList();
        return Enumerable.Range(2, code.Types.Max(type => type.Folder.Split('/').Length) - 1).SelectMany(depth => AtDepth(uses, depth)).Distinct();
    }

    private static IEnumerable<string> AtDepth(List<Use> uses, int depth)
    {
        string Cut(Declared type) => string.Join('/', type.Folder.Split('/').Take(depth));
        var steps = uses.GroupBy(use => (From: Cut(use.From), To: Cut(use.To))).Where(step => step.Key.From != step.Key.To).ToList();
        var next = steps.ToLookup(step => step.Key.From, step => step.Key.To);
        return steps.Where(step => Reaches(next, step.Key.To, step.Key.From, [])).Select(step => step.First().ToString());
    }

    private static bool Reaches(ILookup<string, string> next, string from, string goal, HashSet<string> seen) =>
        from == goal || (seen.Add(from) && next[from].Any(folder => Reaches(next, folder, goal, seen)));
}
