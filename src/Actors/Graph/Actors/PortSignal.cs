using Akka.Actor;

namespace ActorReactive.Graph.Actors;

/// <summary>A read of a source as of a commit or, without one, a forget.</summary>
internal readonly record struct Request(Signal Reader, object Message, long? AsOf);

/// <summary>The signal of a source's actor. Behind its <c>Read</c> and <c>Forget</c> messages stands a queue, which survives the actor, so none is lost.</summary>
internal sealed class PortSignal(FlushTracker flushes) : Signal(flushes)
{
    private List<Request>? _requests;

    public bool HasRequests => Volatile.Read(ref _requests) is not null;

    protected override (object Message, IActorRef? Sender) Missed => _requests is [var first, ..] ? (first.Message, first.Reader.Actor) : base.Missed;

    public void Post(Request request)
    {
        using var lease = Flushes.Join();
        IActorRef? receiver;
        using (Lock())
        {
            (_requests ??= new(1)).Add(request);
            receiver = MakeDue(lease.Epoch!, request.Message);
        }

        receiver?.Tell(request.Message, request.Reader.Actor);
    }

    /// <summary>Takes the requests with the lease, so that each is handled in the epoch that it was made in, or an earlier one.</summary>
    /// <param name="message">The message received.</param>
    /// <param name="requests">The requests.</param>
    /// <param name="reported">The newest commit reported. Those up to it are ignored from now on.</param>
    public FlushLease Take(object message, out List<Request>? requests, out long reported)
    {
        using (Lock())
        {
            (requests, _requests, reported) = (_requests, null, NewestCommit);
            if (Arrived(message) is not { } epoch)
            {
                return default;
            }

            Cover(reported, epoch.Id);
            return new(epoch, null);
        }
    }
}
