namespace ActorReactive.Tests;

/// <summary>Runs a few threads one step at a time, in every order that switches away from a runnable thread at most a given number of times.</summary>
internal sealed class Interleavings(int preemptions)
{
    private readonly List<(int Choice, int Options)> _path = [];
    private readonly object _gate = new();
    private readonly List<int> _runnable = [];
    private int _turn;
    private int _depth;
    private int _preempted;

    /// <summary>Moves to the next order. False when all have been tried.</summary>
    public bool TryAdvance()
    {
        while (_path.Count > 0 && _path[^1].Choice + 1 == _path[^1].Options)
        {
            _path.RemoveAt(_path.Count - 1);
        }

        if (_path.Count > 0)
        {
            _path[^1] = (_path[^1].Choice + 1, _path[^1].Options);
        }

        return _path.Count > 0;
    }

    public void Run(params Action[] bodies)
    {
        _runnable.AddRange(Enumerable.Range(0, bodies.Length));
        (_depth, _preempted) = (0, 0);
        _turn = Choose(bodies.Length);
        var threads = bodies.Select((body, me) => Task.Factory.StartNew(
            () =>
            {
                AwaitTurn(me);
                try
                {
                    body();
                }
                finally
                {
                    _runnable.Remove(me);
                    Pass(_runnable.Count == 0 ? -1 : _runnable[Choose(_runnable.Count)]);
                }
            },
            TaskCreationOptions.LongRunning));
        Assert.True(Task.WaitAll([.. threads], TimeSpan.FromSeconds(60)));
    }

    /// <summary>A point at which another thread may take over.</summary>
    public void Step()
    {
        var me = _turn;
        if (_runnable.Count > 1 && _preempted < preemptions && Choose(_runnable.Count) is > 0 and var choice)
        {
            _preempted++;
            Pass(_runnable.Where(other => other != me).ElementAt(choice - 1));
            AwaitTurn(me);
        }
    }

    private int Choose(int options)
    {
        if (_depth == _path.Count)
        {
            _path.Add((0, options));
        }

        return _path[_depth++].Choice % options;
    }

    private void Pass(int next)
    {
        lock (_gate)
        {
            _turn = next;
            Monitor.PulseAll(_gate);
        }
    }

    private void AwaitTurn(int me)
    {
        lock (_gate)
        {
            while (_turn != me)
            {
                Monitor.Wait(_gate);
            }
        }
    }
}
