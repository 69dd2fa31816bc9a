using ActorReactive.Sources.Collections;

namespace ActorReactive.Tests;

public sealed class ItemTreeTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_tree_that_grows_and_shrinks_at_random_matches_a_plain_list_and_leaves_its_older_versions_alone(int seed)
    {
        var (random, next) = (new Random(seed), 0);
        var (tree, model) = (ItemTree<(long, int)>.Empty, new List<(long, int)>());
        List<(ItemTree<(long, int)> Tree, (long, int)[] Items)> versions = [];
        for (var step = 0; step < 3000 || model.Count > 0; step++)
        {
            // Edits crowd at the start, at the end or nowhere, by the seed.
            var index = seed == 1 || random.Next(3) == 0 ? random.Next(model.Count) : seed == 2 ? 0 : Math.Max(0, model.Count - 1);
            var kind = model.Count == 0 ? 0 : random.Next(step < 3000 ? 0 : 2, 5);
            if (kind <= 2)
            {
                (long, int)[] items = [.. Enumerable.Range(0, step < 3000 && random.Next(60) == 0 ? random.Next(400) : 1).Select(_ => (0L, next++))];
                index = Math.Min(model.Count, index + random.Next(2));
                tree = tree.InsertRange(index, items);
                model.InsertRange(index, items);
            }
            else if (random.Next(8) == 0)
            {
                tree = tree.SetItem(index, model[index] = (0, next++));
            }
            else
            {
                tree = tree.RemoveAt(index);
                model.RemoveAt(index);
            }

            Assert.True(tree.Count == model.Count && (index >= model.Count || tree[index] == model[index]), $"Step {step}");
            Assert.True(tree.Height == 0 || tree.Count >= 2 * Math.Pow(4, tree.Height), $"Step {step} leaves {tree.Count} items under {tree.Height} levels");
            if (step % 500 == 0)
            {
                versions.Add((tree, [.. model]));
            }
        }

        Assert.Contains(versions, version => version.Tree.Height >= 3);
        Assert.All(versions, version => Assert.True(version.Tree.SequenceEqual(version.Items)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(33)]
    [InlineData(1100)]
    public void Searches_agree_with_those_of_an_array(int size)
    {
        int[] items = [.. Enumerable.Range(0, size).Select(n => 2 * n)];
        var tree = ItemTree<int>.Of(items);
        Assert.All(Enumerable.Range(-1, (2 * size) + 2), n => Assert.Equal((Array.BinarySearch(items, n), Array.IndexOf(items, n)), (tree.BinarySearch(n), tree.IndexOf(n))));
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(100)]
    public void A_position_outside_the_tree_is_refused(int index)
    {
        var tree = ItemTree<int>.Of(new int[100]);
        Action[] uses = [() => _ = tree[index], () => tree.SetItem(index, 1), () => tree.RemoveAt(index), () => tree.Insert(index + Math.Sign(index), 1)];
        Assert.All(uses, use => Assert.Throws<ArgumentOutOfRangeException>(nameof(index), use));
    }
}
