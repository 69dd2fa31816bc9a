using ActorReactive.State.Model;
using Akka.Actor;
using static ActorReactive.State.OwnerProtocol;

namespace ActorReactive.State.Owners;

/// <summary>The logic of a document's owner: it stores one conditional write at a time and tells every mirror.</summary>
internal sealed class Ownership(IActorRef self, IJournal journal, StateSettings settings, Func<TimeSpan> clock)
{
    private readonly Subscribers _subscribers = new(self, settings, clock);

    // At most one write per mirror, served in order. Without turns, the mirror nearest the owner would win every race.
    private readonly List<Write> _waiting = [];
    private (string Writer, TimeSpan Until)? _turn;
    private Write? _appending;
    private Document? _document;
    private JournalState _journal;
    private TimeSpan _lastUsed = clock();

    private enum JournalState
    {
        Closed,
        Opening,
        Open,
    }

    public bool IsWaitingForTurn => _turn is not null;

    public bool IsIdle => _subscribers.IsEmpty && _appending is null && clock() - _lastUsed >= settings.IdleTimeout;

    public void Receive(IOwnerRequest request, ICanTell mirror)
    {
        _lastUsed = clock();
        switch (request)
        {
            case Sync sync:
                _subscribers.Renew(sync.Writer, mirror, sync.Version);
                OpenIfNeeded(sync.Version);
                CatchUp(sync.Writer);
                break;
            case Write write:
                var isNew = _subscribers.Renew(write.Writer, mirror, write.BaseVersion);
                OpenIfNeeded(write.BaseVersion);
                if (isNew)
                {
                    CatchUp(write.Writer);
                }

                Enqueue(write);
                break;
            case Unsubscribe:
                _subscribers.Remove(request.Writer);
                break;
        }

        Serve();
    }

    public void Opened(Document document)
    {
        if (document.Version != _document?.Version)
        {
            _subscribers.ForgetRecent();
        }

        (_document, _journal) = (document, JournalState.Open);
        foreach (var writer in _subscribers.Writers)
        {
            if (_subscribers.VersionOf(writer) > document.Version)
            {
                _subscribers.Send(writer, new Unavailable("it holds older data than this node has seen. If it was restored from a backup, restart every node"));
            }

            CatchUp(writer);
        }

        Serve();
    }

    public void Appended(Document document)
    {
        _subscribers.Broadcast(new Changed(document.Version, _appending!.Commit));
        (_document, _appending) = (document, null);
        Serve();
    }

    /// <summary>The failed write may have been stored after all. Only reading the journal again, at the next request, can tell.</summary>
    public void Failed(string reason)
    {
        var affected = _subscribers.Writers.Where(writer =>
            _document is null || writer == _appending?.Writer || _waiting.Exists(write => write.Writer == writer));
        foreach (var writer in affected)
        {
            _subscribers.Send(writer, new Unavailable(reason));
        }

        (_journal, _appending, _turn) = (JournalState.Closed, null, null);
        _waiting.Clear();
    }

    public void Tick()
    {
        _subscribers.RemoveSilent();
        Serve();
    }

    // A mirror that is ahead has heard from another owner, so this one's document is out of date.
    private void OpenIfNeeded(long mirrorVersion)
    {
        if (_journal == JournalState.Closed || (_journal == JournalState.Open && _appending is null && mirrorVersion > _document!.Version))
        {
            _journal = JournalState.Opening;
            journal.Open();
        }
    }

    private void CatchUp(string writer)
    {
        if (_document is not null)
        {
            _subscribers.CatchUp(writer, _document);
        }
    }

    private void Enqueue(Write write)
    {
        if (write.Writer == _appending?.Writer && write.Commit.Sequence <= _appending.Commit.Sequence)
        {
            return;
        }

        if (write.Writer == _turn?.Writer)
        {
            if (write.BaseVersion == _document!.Version)
            {
                _turn = null;
                _waiting.Insert(0, write);
            }

            return;
        }

        var place = _waiting.FindIndex(waiting => waiting.Writer == write.Writer);
        if (place < 0)
        {
            _waiting.Add(write);
        }
        else if (_waiting[place].Commit.Sequence < write.Commit.Sequence)
        {
            _waiting[place] = write;
        }
    }

    private void Serve()
    {
        if (_turn?.Until <= clock())
        {
            _turn = null;
        }

        while (_journal == JournalState.Open && _appending is null && _turn is null && _waiting is [var write, ..])
        {
            _waiting.RemoveAt(0);
            if (write.Commit.Sequence <= _document!.LastSequenceOf(write.Writer))
            {
                CatchUp(write.Writer);
            }
            else if (write.BaseVersion == _document.Version)
            {
                _appending = write;
                journal.Append(write.Commit);
            }
            else if (write.BaseVersion < _document.Version)
            {
                _turn = (write.Writer, clock() + (settings.RetryInterval / 2));
                _subscribers.Send(write.Writer, new Turn(_document.Version));
            }
        }
    }
}
