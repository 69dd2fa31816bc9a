using System.Runtime.ExceptionServices;

namespace ActorReactive.Graph.Runs;

/// <summary>The derived values that one thread is evaluating, outermost first. It finds cycles, within the thread and across threads.</summary>
internal sealed class EvaluationStack
{
    private const int FreshStackBytes = 16 << 20;
    private const int DeepMark = 64;
    private const int NamesInError = 20;
    private const int LongestWaitChain = 4096;
    private static readonly Lock WaitGate = new();

    private readonly List<(DerivedNode Node, int FirstRead)> _frames = [];
    private readonly HashSet<DerivedNode> _unclaimed = [];
    private DerivedNode? _awaited;

    public bool IsEmpty => _frames.Count == 0;

    public bool IsAtDeepMark => _frames.Count % DeepMark == 0;

    /// <summary>Continues on a new thread, and waits for it. .NET cannot survive a stack overflow.</summary>
    public static Reading ResolveOnFreshStack(DerivedNode node, RunContext context)
    {
        Reading reading = default;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(Continue, FreshStackBytes) { IsBackground = true, Name = "Deep reactive read" };
        thread.Start();
        thread.Join();
        failure?.Throw();
        return reading;

        void Continue()
        {
            RunContext.Active = context;
            try
            {
                reading = context.Resolve(node);
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }

    public bool Contains(DerivedNode node) => node.Owner == this || (_unclaimed.Count > 0 && _unclaimed.Contains(node));

    public void Push(DerivedNode node, int firstRead)
    {
        _frames.Add((node, firstRead));
        if (node.Owner != this)
        {
            _unclaimed.Add(node);
        }
    }

    public void Pop()
    {
        var node = _frames[^1].Node;
        _frames.RemoveAt(_frames.Count - 1);
        if (node.Owner != this)
        {
            _unclaimed.Remove(node);
        }
    }

    /// <summary>The error for reading <paramref name="node"/> again, and where the reads of the cycle's members begin.</summary>
    public (Exception Error, int FirstRead) DescribeCycle(DerivedNode node)
    {
        var start = _frames.FindLastIndex(frame => frame.Node == node);
        var names = _frames.Skip(start).Take(NamesInError).Select(frame => frame.Node.Name.ToString()).ToList();
        if (_frames.Count - start > NamesInError)
        {
            names.Add($"{_frames.Count - start - NamesInError} more");
        }

        var message = $"Derived values form a cycle: {string.Join(" -> ", names)} -> {node.Name}. Make one of them stop reading the next.";
        return (new InvalidOperationException(message), _frames[start].FirstRead);
    }

    /// <summary>Declares a wait for the thread that is evaluating <paramref name="node"/>, unless that thread is waiting for this one.</summary>
    public bool TryBeginWait(DerivedNode node)
    {
        lock (WaitGate)
        {
            var steps = 0;
            for (var owner = node.Owner; owner is not null; owner = owner._awaited?.Owner)
            {
                if (owner == this || ++steps > LongestWaitChain)
                {
                    return false;
                }
            }

            _awaited = node;
            return true;
        }
    }

    public void EndWait()
    {
        lock (WaitGate)
        {
            _awaited = null;
        }
    }
}
