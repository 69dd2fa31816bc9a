using System.Diagnostics;
using ActorReactive.Dom;
using ActorReactive.Dom.Diff;
using ActorReactive.Pages.Components;
using ActorReactive.Pages.Regions;
using Akka.Actor;

namespace ActorReactive.Pages.Sessions;

/// <summary>Renders a new page until its data is there or the deadline has passed, then answers the HTTP request that waits.</summary>
internal sealed class FirstRender
{
    private readonly PageSession _session;
    private readonly RenderFirstResponse _request;
    private readonly IActorRef _replyTo;
    private readonly Alarm _deadline;
    private bool _isLate;

    public FirstRender(PageSession session, RenderFirstResponse request, IActorRef replyTo)
    {
        (_session, _request, _replyTo) = (session, request, replyTo);
        _deadline = new(session);
        _deadline.Set(session.Registry.Settings.FirstResponseDeadline, () => _isLate = true);
    }

    public string? Redirect { get; set; }

    /// <summary>Returns whether the response has gone out.</summary>
    public bool TryRespond()
    {
        var start = Stopwatch.GetTimestamp();
        var tree = _session.Tree;
        if (Redirect is null)
        {
            tree.Refresh();
        }

        if (Redirect is null && (tree.Troubles.IsLoading || _session.Holds?.Any == true) && !_isLate)
        {
            return false;
        }

        _deadline.Cancel();
        _replyTo.Tell(Redirect is not null ? new FirstResponse(302, null, Redirect)
            : new FirstResponse(_session.Navigator.StatusCode, Snapshot(tree), null));
        foreach (var observer in _session.Observers)
        {
            observer.Responded(Stopwatch.GetElapsedTime(start));
        }

        return true;
    }

    private DomElement Snapshot(RegionTree tree)
    {
        if (tree.Troubles.IsDraft)
        {
            return DefaultDocuments.Loading();
        }

        var snapshot = new DocumentSnapshot(_request.DescribeListeners);
        TreeDiff.Write(snapshot, tree.Root!);
        _session.Frames.ShownAsHtml();
        return snapshot.Root;
    }
}
