using ActorReactive.Graph.Loops;
using ActorReactive.Graph.Store;
using ActorReactive.Pages.Components;
using ActorReactive.Pages.Sessions;

namespace ActorReactive.Web.Inspection.Recording;

/// <summary>Who made each recent commit, and from which line. Like commits it is process-wide, and it exists only while an inspector records.</summary>
internal sealed class WriteLog : WriteObserver
{
    private const int Commits = 4096;
    private const int SitesPerCommit = 16;

    // Reading the stack costs a hundred times what a write does.
    private const int SitesPerSecond = 50;

    private static readonly Lock Gate = new();
    private static int _users;

    // From a write to its commit, which is on the same thread.
    [ThreadStatic]
    private static (long Variable, string? Site)[]? _sites;

    private readonly Entry?[] _entries = new Entry?[Commits];

    // Apart, so that a busy background job does not use up what event handlers need.
    private readonly Allowance _inPages = new();
    private readonly Allowance _elsewhere = new();

    public static void Use(bool isUsed)
    {
        lock (Gate)
        {
            _users += isUsed ? 1 : -1;
            Current = _users == 0 ? null : Current ?? new WriteLog();
        }
    }

    /// <summary>Says who wrote a revision, as seen from the page with this number, and where.</summary>
    public static (string Writer, string? Site) Explain(VariableNode variable, Revision revision, int page)
    {
        if (VariableNames.IsShared(variable.Name))
        {
            return ("shared state, loaded or written on any node", null);
        }

        if (Current is not WriteLog log || log.Find(revision.Commit) is not { } entry)
        {
            return ("a writer that is not on record", null);
        }

        var origin = revision.Origin != revision.Commit && log.Find(revision.Origin) is { } cause ? $", after {cause.Describe(page)}" : "";
        return (entry.Describe(page) + origin, Array.Find(entry.Sites, known => known.Variable == variable.Id).Site);
    }

    public override void Writing(VariableNode variable)
    {
        var page = ActivePage();
        var site = page is not { IsInspector: true } && (page is null ? _elsewhere : _inPages).TryTake() ? CallSite.Find() : null;
        (_sites ??= new (long, string?)[SitesPerCommit])[variable.Id % SitesPerCommit] = (variable.Id, site);
    }

    public override void Committing(ReadOnlySpan<Change> changes, long commit)
    {
        (long, string?)[] sites = [];
        foreach (var write in changes[..Math.Min(changes.Length, 4 * SitesPerCommit)])
        {
            if (_sites?[write.Variable.Id % SitesPerCommit] is { Site: not null } known && known.Variable == write.Variable.Id)
            {
                sites = [.. sites, known];
            }
        }

        var page = ActivePage();
        Volatile.Write(ref _entries[commit % Commits], new(commit, page?.Number ?? 0, page?.RunningEvent, LoopRunner.Current?.Name, sites));
    }

    private static PageRecorder? ActivePage() => (PageRecorder?)Array.Find(PageSession.Active?.Observers ?? [], static observer => observer is PageRecorder);

    private Entry? Find(long commit) => Volatile.Read(ref _entries[commit % Commits]) is { } entry && entry.Commit == commit ? entry : null;

    private sealed record Entry(long Commit, int Page, string? Event, SourceName? Loop, (long Variable, string? Site)[] Sites)
    {
        public string Describe(int reader) =>
            Loop is { } loop ? $"the loop {loop}"
            : Page == 0 ? "code outside any page"
            : (Event ?? "a callback or an awaiting handler") + (Page == reader ? "" : $" in page {Page}");
    }

    /// <summary>Counts without a lock: a race only lets a few more through.</summary>
    private sealed class Allowance
    {
        private long _second;
        private int _taken;

        public bool TryTake()
        {
            var second = Environment.TickCount64 / 1000;
            if (second != _second)
            {
                (_second, _taken) = (second, 0);
            }

            return _taken < SitesPerSecond && ++_taken > 0;
        }
    }
}
