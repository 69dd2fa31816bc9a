using ActorReactive.State.Model;
using Akka.Actor;
using Akka.Event;
using Akka.Persistence;

namespace ActorReactive.State.Storage;

/// <summary>Stores one document for its parent, and stops at the first failure.</summary>
internal sealed class JournalActor : UntypedPersistentActor
{
    // Past this, large values are not kept waiting for their full count of rows.
    private const long LargeJournalSize = 8 << 20;

    private readonly StateSettings _settings;
    private Document _document = Document.Empty;
    private long _rowsSinceSnapshot;
    private long _sizeSinceSnapshot;

    public JournalActor(string name, StateSettings settings)
    {
        (PersistenceId, _settings) = (name, settings);
        (JournalPluginId, SnapshotPluginId) = (StateDatabase.JournalPlugin, StateDatabase.SnapshotPlugin);
    }

    public override string PersistenceId { get; }

    // A snapshot waits until the journal is as large as the document, so over time a write costs only its own size.
    private bool IsSnapshotDue =>
        _sizeSinceSnapshot >= _document.Entries.Size && (_rowsSinceSnapshot >= _settings.SnapshotEvery || _sizeSinceSnapshot >= LargeJournalSize);

    protected override void OnRecover(object message)
    {
        switch (message)
        {
            case SnapshotOffer offer:
                _document = (Document)offer.Snapshot;
                break;
            case Commit commit:
                Apply(commit);
                break;
        }

        // Another owner may trim the journal between our reading the snapshot and the rows, or a row may have been lost.
        if (_document.Version != LastSequenceNr)
        {
            Context.Parent.Tell(new Failed(new InvalidDataException($"The journal of {PersistenceId} has a gap before row {LastSequenceNr}.")));
            Context.Stop(Self);
        }
        else if (message is RecoveryCompleted)
        {
            Context.Parent.Tell(new Opened(_document));
        }
    }

    protected override void OnCommand(object message)
    {
        switch (message)
        {
            case Append append:
                Persist(append.Commit, Stored);
                break;
            case SaveSnapshotSuccess saved:
                DeleteMessages(saved.Metadata.SequenceNr);
                DeleteSnapshots(new SnapshotSelectionCriteria(saved.Metadata.SequenceNr - 1));
                break;
            case SaveSnapshotFailure failure:
                Log.Warning(failure.Cause, "Could not take a snapshot of {0}. Its journal grows until the next one.", PersistenceId);
                break;
            case DeleteMessagesFailure or DeleteSnapshotsFailure:
                Log.Warning("Could not trim the journal of {0}, which the next snapshot will do: {1}", PersistenceId, message);
                break;
        }
    }

    protected override void OnRecoveryFailure(Exception reason, object? message = null) => Context.Parent.Tell(new Failed(reason));

    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr) => Context.Parent.Tell(new Failed(cause));

    protected override void OnPersistRejected(Exception cause, object @event, long sequenceNr) => Context.Parent.Tell(new Failed(cause));

    private void Stored(Commit commit)
    {
        Apply(commit);
        Context.Parent.Tell(new Appended(_document));
        if (IsSnapshotDue)
        {
            (_rowsSinceSnapshot, _sizeSinceSnapshot) = (0, 0);
            SaveSnapshot(_document);
        }
    }

    private void Apply(Commit commit)
    {
        _document = _document.Apply(commit);
        _rowsSinceSnapshot++;
        _sizeSinceSnapshot += commit.Size;
    }

    public sealed record Append(Commit Commit) : INoSerializationVerificationNeeded;

    public sealed record Opened(Document Document) : INoSerializationVerificationNeeded;

    public sealed record Appended(Document Document) : INoSerializationVerificationNeeded;

    public sealed record Failed(Exception Cause) : INoSerializationVerificationNeeded;
}
