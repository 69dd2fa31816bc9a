namespace ActorReactive.Tests;

/// <summary>Finds the repository's files from a test's output folder.</summary>
internal static class Checkout
{
    public static readonly string Root = FindRoot(new(AppContext.BaseDirectory));

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    /// <summary>The matching files under a folder, without build output.</summary>
    public static IEnumerable<string> Files(string folder, string pattern) =>
        Directory.EnumerateFiles(PathOf(folder), pattern, SearchOption.AllDirectories)
            .Where(path => !Path.GetRelativePath(Root, path).Split(Path.DirectorySeparatorChar).Any(part => part is "bin" or "obj" or "node_modules"));

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "ActorReactive.sln")) ? folder.FullName : FindRoot(folder.Parent ?? throw new InvalidOperationException("The tests must run inside the repository."));
}
