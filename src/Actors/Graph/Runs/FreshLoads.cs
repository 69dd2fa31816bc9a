using ActorReactive.Graph.Store;

namespace ActorReactive.Graph.Runs;

/// <summary>
/// Catches a computation that begins a load in each run. The load's end runs it again, and that begins the next, so it
/// would make requests for ever and never see an answer.
/// </summary>
internal sealed class FreshLoads
{
    private const int MostInARow = 4;

    private HashSet<Source> _made = [];
    private Dependency[] _abandoned = [];
    private Dependency[] _others = [];
    private int _inARow;
    private bool _isJudged;

    /// <summary>Notes that the current run, if there is one, has made a source that is waiting for its first value.</summary>
    /// <exception cref="InvalidOperationException">Its last several runs each made one, and did not come back for the value.</exception>
    public static void Note(Source source)
    {
        if (RunContext.Active is { Scope: { } scope } context)
        {
            ((scope.Memos ??= new()).Loads ??= new()).Add(source, scope, context);
        }
    }

    /// <summary>Ends the run. Returns null if it read no load of its own making.</summary>
    public FreshLoads? Finish(ReactiveScope scope)
    {
        var reads = _made.Count == 0 ? [] : scope.Reads.ToArray();
        (_abandoned, _others) = (Array.FindAll(reads, read => _made.Contains(read.Source)), Array.FindAll(reads, read => !_made.Contains(read.Source)));
        (_made, _isJudged) = ([], false);
        return _abandoned.Length == 0 ? null : this;
    }

    private void Add(Source source, ReactiveScope scope, RunContext context)
    {
        _made.Add(source);
        if (_isJudged || !Array.Exists(_abandoned, load => load.Source.Name == source.Name))
        {
            return;
        }

        _isJudged = true;
        var read = scope.Reads.ToArray().Select(dependency => dependency.Source).ToHashSet();
        if (Array.Exists(_abandoned, load => load.Source.Name == source.Name && read.Contains(load.Source)))
        {
            _inARow = 0;
        }
        else if (context.AreCurrent(_others) && !context.AreCurrent(_abandoned) && ++_inARow >= MostInARow)
        {
            _inARow = 0;
            throw new InvalidOperationException(
                $"{source.Name} begins a new load each time that it runs, and runs again when that load ends, so it never sees a result. "
                + "Make the task or the AsyncDerivedValue once, in a field or a constructor, or wrap the call in ReactiveScope.Pin.");
        }
    }
}
