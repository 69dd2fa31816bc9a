namespace ActorReactive.Tests;

/// <summary>Random graphs, checked after each step against a model that recomputes everything on one thread.</summary>
public abstract class RandomGraphTests(int eagerReaders) : GraphTest($"actor-reactive.graph.eager-readers = {eagerReaders}")
{
    private const int Variables = 5;
    private const int Nodes = 16;
    private static readonly FormatException Error = new();

    [Fact]
    public async Task Values_and_run_counts_match_the_model()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var world = new World(Runtime, new(seed));
            for (var step = 0; step < 40; step++)
            {
                world.Step();
                await Flush();
                world.Check($"seed {seed}, step {step}");
            }

            await Change(world.StopAll);
            Assert.All(world.Sources, variable => Assert.Empty(variable.Node.Ports));
        }
    }

    [Fact]
    public async Task After_racing_writers_no_run_was_torn_and_every_loop_has_the_final_values()
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var world = new World(Runtime, new(seed));
            var loops = Enumerable.Range(0, 8).Select(_ => world.StartLoop(checkEachRun: true)).ToList();
            await Task.WhenAll(Enumerable.Range(0, 3).Select(writer => new Random((seed * 3) + writer)).Select(random => OnOwnThread(() =>
            {
                for (var i = 0; i < 60; i++)
                {
                    world.WriteAndRead(random);
                    Thread.Yield();
                }
            })));
            await Flush();

            Assert.All(loops, loop => Assert.Equal((seed, world.Expected(loop), true), (seed, loop.Seen, loop.WasConsistent)));
            await Change(world.StopAll);
        }
    }

    private readonly record struct Outcome(int Result, bool Failed, bool Blocking);

    /// <summary>Reads one earlier node, and then one of two others depending on it.</summary>
    private sealed record Formula(int Selector, int IfEven, int IfOdd, int Modulus, int FailsOn)
    {
        public static Formula Over(int nodes, Random random) => new(random.Next(nodes), random.Next(nodes), random.Next(nodes), random.Next(2, 6), random.Next(14));

        public int Evaluate(Func<int, int> read)
        {
            var selector = read(Selector);
            var result = (selector + read(selector % 2 == 0 ? IfEven : IfOdd)) % Modulus;
            return result == FailsOn ? throw Error : result;
        }
    }

    private sealed class Watcher(Formula formula)
    {
        public Formula Formula => formula;

        public ReactiveLoop Loop { get; set; }

        public Outcome Seen { get; set; }

        public bool WasConsistent { get; set; } = true;

        public int Runs { get; set; }

        public int ExpectedRuns { get; set; }

        public List<(int Node, Outcome Outcome)> ModelReads { get; set; }
    }

    private sealed class World
    {
        private readonly ReactiveRuntime _runtime;
        private readonly Random _random;
        private readonly List<Formula> _formulas = [];
        private readonly List<Func<ReactiveValue<int>>> _nodes;
        private readonly List<Watcher> _watchers = [];
        private readonly int[] _computed = new int[Nodes];
        private readonly Outcome[] _model = new Outcome[Variables];

        public World(ReactiveRuntime runtime, Random random)
        {
            (_runtime, _random) = (runtime, random);
            Sources = [.. Enumerable.Range(0, Variables).Select(_ => new ReactiveVariable<int>(0))];
            _nodes = Sources.ConvertAll<Func<ReactiveValue<int>>>(variable => variable.GetValue);
            foreach (var index in Enumerable.Range(Variables, Nodes - Variables))
            {
                var formula = Formula.Over(index, random);
                _formulas.Add(formula);
                _nodes.Add(new DerivedValue<int>(() =>
                {
                    Interlocked.Increment(ref _computed[index]);
                    return formula.Evaluate(node => _nodes[node]().Get());
                }).GetValue);
            }
        }

        public List<ReactiveVariable<int>> Sources { get; }

        public Watcher StartLoop(bool checkEachRun = false)
        {
            var watcher = new Watcher(Formula.Over(Nodes, _random));
            _watchers.Add(watcher);
            watcher.Loop = _runtime.Autorun(() =>
            {
                watcher.Runs++;
                watcher.Seen = Of(ReactiveValue.Capture(() => watcher.Formula.Evaluate(node => _nodes[node]().Get())));
                watcher.WasConsistent &= !checkEachRun || watcher.Seen == ReactiveScope.Untracked(() => Expected(watcher));
            });
            return watcher;
        }

        public void Step()
        {
            Array.Clear(_computed);
            var running = _watchers.FindAll(watcher => !watcher.Loop.Completion.IsCompleted);
            switch (_random.Next(8))
            {
                case 0 or 1:
                    StartLoop();
                    break;
                case 2 when running.Count > 0:
                    running[_random.Next(running.Count)].Loop.Stop();
                    break;
                default:
                    ReactiveScope.Batch(() => Enumerable.Range(0, _random.Next(1, 4)).ToList().ForEach(_ => WriteOne(_random)));
                    break;
            }
        }

        public void WriteAndRead(Random random)
        {
            ReactiveScope.Batch(() =>
            {
                WriteOne(random);
                CheckOneNode(random);
            });
            ReactiveScope.Batch(() => CheckOneNode(random));
        }

        public void Check(string where)
        {
            foreach (var watcher in _watchers)
            {
                if (!watcher.Loop.Completion.IsCompleted)
                {
                    var changed = watcher.ModelReads?.Exists(read => Model(read.Node, _model) != read.Outcome) ?? true;
                    watcher.ExpectedRuns += changed ? 1 : 0;
                    Assert.Equal((where, Model(watcher.Formula, _model, watcher.ModelReads = [])), (where, watcher.Seen));
                }

                Assert.Equal((where, watcher.ExpectedRuns), (where, watcher.Runs));
            }

            var node = _random.Next(Nodes);
            Assert.Equal((where, Model(node, _model)), (where, Of(_nodes[node]())));
            Assert.True(_computed.Max() <= 1, where);
        }

        public Outcome Expected(Watcher watcher) => Model(watcher.Formula, Visible(), []);

        public void StopAll() => _watchers.ForEach(watcher => watcher.Loop.Stop());

        private static Outcome Of(ReactiveValue<int> value) => new(value.Result, value.Exception is not null, value.Blocking);

        private Outcome[] Visible() => [.. Sources.Select(variable => Of(variable.GetValue()))];

        private void CheckOneNode(Random random)
        {
            var node = random.Next(Nodes);
            Assert.Equal(Of(_nodes[node]()), Model(node, Visible()));
        }

        private void WriteOne(Random random)
        {
            var (index, failed) = (random.Next(Variables), random.Next(15) == 0);
            var outcome = _model[index] = new(failed ? 0 : random.Next(4), failed, random.Next(8) == 0);
            Sources[index].SetValue(new(outcome.Result, failed ? Error : null, outcome.Blocking));
        }

        private Outcome Model(int node, Outcome[] variables) => node < Variables ? variables[node] : Model(_formulas[node - Variables], variables, []);

        private Outcome Model(Formula formula, Outcome[] variables, List<(int Node, Outcome Outcome)> reads)
        {
            try
            {
                return new(formula.Evaluate(Read), false, reads.Exists(read => read.Outcome.Blocking));
            }
            catch (FormatException)
            {
                return new(0, true, reads.Exists(read => read.Outcome.Blocking));
            }

            int Read(int node)
            {
                reads.Add((node, Model(node, variables)));
                return reads[^1].Outcome is { Failed: false } outcome ? outcome.Result : throw new FormatException();
            }
        }
    }
}

public sealed class RandomGraphsPulledByReadersTests() : RandomGraphTests(eagerReaders: 1000);

public sealed class RandomGraphsComputedByActorsTests() : RandomGraphTests(eagerReaders: 2);
