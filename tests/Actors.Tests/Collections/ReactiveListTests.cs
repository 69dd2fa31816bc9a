using System.Runtime.CompilerServices;
using ActorReactive.Graph.Readers;
using ActorReactive.Sources.Collections;

namespace ActorReactive.Tests;

public sealed class ReactiveListTests : GraphTest
{
    [Fact]
    public async Task A_reader_depends_on_the_position_the_size_or_the_whole_that_it_read()
    {
        ReactiveList<string> list = ["a", "b", "c"];
        var (second, count, all) = (await Observe(() => list[1]), await Observe(() => list.Count), await Observe(() => string.Concat(list)));

        await Change(() => list[0] = "A");
        await Change(() => list[1] = "B");
        await Change(() => list[1] = "B");
        await Change(() => list.Add("d"));
        await Change(() => list.RemoveAt(0));
        await Change(() => list.Move(0, 2));

        Assert.Equal(["b", "B", "c", "d"], second);
        Assert.Equal([3, 4, 3], count);
        Assert.Equal(["abc", "Abc", "ABc", "ABcd", "Bcd", "cdB"], all);
    }

    [Fact]
    public async Task A_read_past_the_end_runs_again_when_the_item_arrives()
    {
        var list = new ReactiveList<int>();
        var seen = await Observe(() => ReactiveValue.Capture(() => list[1]));
        await Change(() => list.Add(5));
        await Change(() => list.Add(6));

        Assert.Equal(2, seen.Count);
        Assert.IsType<ArgumentOutOfRangeException>(seen[0].Exception);
        Assert.Equal(6, seen[1].Result);
    }

    [Fact]
    public async Task A_batch_that_restores_the_list_wakes_nobody()
    {
        ReactiveList<int> list = [1, 2];
        var sums = await Observe(list.Sum);
        await Change(() => ReactiveScope.Batch(() =>
        {
            list[0] = 9;
            list.Add(3);
            Assert.Equal(14, list.Sum());
            list.RemoveAt(2);
            list[0] = 1;
        }));
        await Change(() => list.ReplaceAll([1, 2]));

        Assert.Equal([3], sums);
    }

    [Fact]
    public async Task A_loop_that_writes_one_item_and_reads_another_settles_at_once()
    {
        ReactiveList<int> list = [0, 0];
        var seen = await Observe(() =>
        {
            list.Update(0, n => n + 1);
            return list[1];
        });

        Assert.Equal([0], seen);
        Assert.Equal([1, 0], list);
    }

    [Fact]
    public async Task Items_that_nobody_reads_one_by_one_have_no_actor()
    {
        var list = new ReactiveList<int>(Enumerable.Range(0, 100_000));
        await Observe(() => list.ToArray().Length);
        Assert.Equal(["loop", "variable"], Runtime.Graph.Nodes.ToArray().Select(node => node.Kind).Order());
    }

    [Fact]
    public async Task Concurrent_changes_are_all_applied_and_no_run_sees_half_of_a_swap()
    {
        var list = new ReactiveList<int>(Enumerable.Range(0, 8));
        var sums = await Observe(() => Enumerable.Range(0, 8).Sum(index => list[index]));

        await Task.WhenAll(Enumerable.Range(0, 4).Select(writer => OnOwnThread(() =>
        {
            for (var i = 0; i < 2000; i++)
            {
                list.Swap(i % 8, (i + writer + 1) % 8);
                list.Add(1);
            }
        })));
        await Flush();

        Assert.Equal([28], sums.Distinct());
        Assert.Equal(8008, list.Count);
    }

    [Fact]
    public void Two_versions_know_where_they_differ()
    {
        var list = new ReactiveList<int>(Enumerable.Range(0, 1000));
        var older = VersionOf(list);
        (list[998], list[1]) = (list[1], list[998]);
        list[1] = -1;

        Assert.Equal([new(1, 1, 1, 1), new(998, 1, 998, 1)], Hunk.Between(older, VersionOf(list)));
        Assert.Equal([new(1, 1, 1, 1), new(998, 1, 998, 1)], Hunk.Between(VersionOf(list), older));
        Assert.Null(Hunk.Between(VersionOf(new ReactiveList<int>(older)), VersionOf(list)));
        list.Add(0);
        list.RemoveAt(5);
        Assert.Equal([new(1, 1, 1, 1), new(5, 1, 5, 0), new(998, 1, 997, 1), new(1000, 0, 999, 1)], Hunk.Between(older, VersionOf(list)));
    }

    [Fact]
    public void The_history_is_bounded_and_keeps_no_replaced_item_alive()
    {
        var list = new ReactiveList<object>([0, 1]);
        var older = VersionOf(list);
        var replaced = SetAndReplace(list);
        for (var i = 0; i < 200; i++)
        {
            list[1] = i;
        }

        CollectGarbage();
        Assert.False(replaced.IsAlive);
        Assert.Null(Hunk.Between(older, VersionOf(list)));
    }

    [Fact]
    public void Random_changes_match_a_plain_list_and_make_exactly_the_right_readers_stale()
    {
        var random = new Random(1);
        for (var sample = 0; sample < 150; sample++)
        {
            Check([.. Enumerable.Range(0, 30).Select(_ => Enumerable.Range(0, random.Next(1, 4)).Select(_ => (random.Next(11), random.Next(100), random.Next(100))).ToArray())]);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference SetAndReplace(ReactiveList<object> list)
    {
        list[0] = new object();
        var item = new WeakReference(list[0]);
        list[0] = "next";
        return item;
    }

    private static void Apply((int Kind, int A, int B) change, ReactiveList<int> list, List<int> model)
    {
        var (i, j, item) = (change.A % Math.Max(1, model.Count), change.B % Math.Max(1, model.Count), change.B % 5);
        (Action Real, Action Model) step = (model.Count == 0 ? 0 : change.Kind) switch
        {
            0 => (() => list.Add(item), () => model.Add(item)),
            1 => (() => list.Insert(i, item), () => model.Insert(i, item)),
            2 => (() => list.RemoveAt(i), () => model.RemoveAt(i)),
            3 => (() => list.Swap(i, j), () => (model[i], model[j]) = (model[j], model[i])),
            4 => (() => list.AddRange([item, i]), () => model.AddRange([item, i])),
            5 => (() => Assert.Equal(model.Contains(item), list.Remove(item)), () => model.Remove(item)),
            6 => (() => Assert.Equal(model.Count(n => n == item), list.RemoveAll(n => n == item)), () => model.RemoveAll(n => n == item)),
            7 => (() => list.Move(i, j), () => Move(model, i, j)),
            _ => (() => list[i] = item, () => model[i] = item),
        };
        step.Real();
        step.Model();
    }

    private static ISequence<T> VersionOf<T>(ISequenceSource<T> list) => list.ReadAll();

    private static void Move(List<int> model, int from, int to)
    {
        var item = model[from];
        model.RemoveAt(from);
        model.Insert(to, item);
    }

    private void Check((int Kind, int A, int B)[][] passes)
    {
        var (list, model) = (new ReactiveList<int>(), new List<int>());
        var cells = Enumerable.Range(-1, 7).Select(index => new Cell(index)).ToList();
        using var set = new ReaderSet(Runtime.Graph, Akka.Actor.ActorRefs.Nobody);
        using (set.BeginPass())
        {
            cells.ForEach(Run);
        }

        foreach (var changes in passes)
        {
            ReactiveScope.Batch(() => Array.ForEach(changes, change => Apply(change, list, model)));
            List<Reader> stale = [];
            using var pass = set.BeginPass();
            set.FindStale(stale);
            Assert.Equal(model, list);
            Assert.Equal(cells.Where(cell => cell.Seen != Expected(cell)), stale.Cast<Cell>().OrderBy(cell => cell.Index));
            stale.ForEach(cell => Run((Cell)cell));
        }

        int? Expected(Cell cell) => cell.Index < 0 ? model.Count : cell.Index < model.Count ? model[cell.Index] : null;

        void Run(Cell cell) => cell.Seen = set.Run<int, int?>(cell, cell.Index, index => index < 0 ? list.Count : list[index]).Result;
    }

    /// <summary>Reads one position, or the size if that is negative.</summary>
    private sealed class Cell(int index) : Reader
    {
        public int Index => index;

        public int? Seen { get; set; }
    }
}
