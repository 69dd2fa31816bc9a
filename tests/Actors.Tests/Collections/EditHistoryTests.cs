using ActorReactive.Sources.Collections;

namespace ActorReactive.Tests;

public sealed class EditHistoryTests
{
    [Theory]
    [InlineData(2, 10_000)]
    [InlineData(100, 10_000)]
    [InlineData(100, 0)]
    public void Two_versions_of_a_forking_history_give_the_edits_between_them_for_at_least_a_generation(int editsPerFork, int size)
    {
        var random = new Random(editsPerFork);
        List<(EditHistory History, Edit[] Path)> versions = [(new(), [])];
        for (var step = 0; step < 1000; step++)
        {
            var (history, path) = versions[random.Next(editsPerFork) == 0 ? AnyRecent(30) : step];
            var edit = new Edit((EditKind)random.Next(3), step);
            versions.Add((history.With(edit, size), [.. path, edit]));
            Assert.True(versions[^1].History.IsOneEditAfter(history, out var last) && last == edit);

            var (from, to) = (versions[AnyRecent(200)], versions[AnyRecent(200)]);
            var shared = from.Path.AsSpan().CommonPrefixLength(to.Path);
            List<Edit> expected = [.. from.Path.Skip(shared).Reverse().Select(each => each.Undone), .. to.Path.Skip(shared)];
            var found = to.History.Since(from.History);
            Assert.True(found?.SequenceEqual(expected) ?? Math.Max(from.Path.Length, to.Path.Length) - shared > Math.Max(64, size / 4), $"Step {step}");
            Assert.Equal(expected.Count == 1 && shared == from.Path.Length, to.History.IsOneEditAfter(from.History, out _));
        }

        int AnyRecent(int span) => random.Next(Math.Max(0, versions.Count - span), versions.Count);
    }
}
