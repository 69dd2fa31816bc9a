using System.Globalization;
using System.Text.Json;
using ActorReactive.Pages.Components;
using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Regions;
using ActorReactive.Pages.Sessions;

namespace ActorReactive.Features.Resume;

/// <summary>
/// Saves and restores one resumable page. It is a reader like any region, so a checkpoint is of one snapshot,
/// and a write from any thread schedules the next.
/// </summary>
internal sealed class Checkpointer : Reader
{
    private readonly PageSession _session;
    private readonly PageView _page;
    private readonly ICheckpointSeal _seal;
    private readonly Alarm _alarm;
    private readonly Dictionary<Region, StateField[]> _fields = [];
    private Dictionary<string, Dictionary<string, JsonElement>>? _unclaimed;
    private bool _isDue = true;
    private bool _isScheduled;

    public Checkpointer(PageSession session, PageView page, ICheckpointSeal seal, string? kept)
    {
        (_session, _page, _seal, _alarm) = (session, page, seal, new(session));
        if (kept is not null)
        {
            var registry = session.Registry;
            _unclaimed = Checkpoint.Open(kept, seal, session.Route.Address.Path, session.UserId, registry.Runtime.Time.GetUtcNow(), registry.Settings.MaxCheckpointSize, out var refusal)?.State;
            if (_unclaimed is null)
            {
                registry.Log.CheckpointRefused(session.Name, refusal);
            }
        }
    }

    public static (ICheckpointSeal, string?) For(ICheckpointSeal seal, string? kept) => (seal, kept);

    /// <summary>Takes note of a page or component that has just mounted, and returns whether it was given saved values.</summary>
    public bool Restore(Region region)
    {
        if (StateField.Of(((ILifecycle)region.View).Owner, _page.LastForeignId) is not [_, ..] fields)
        {
            return false;
        }

        _fields[region] = fields;
        MarkStale();
        return _unclaimed?.Remove(PlaceOf(region, []), out var saved) == true && saved is not null && ReactiveScope.Batch(fields, fields =>
        {
            foreach (var field in fields.Where(field => saved.ContainsKey(field.Name)))
            {
                field.Load(saved[field.Name], _session.Registry.Log);
            }
        });
    }

    public void Forget(Region region)
    {
        if (_fields.Remove(region))
        {
            MarkStale();
        }
    }

    public void MarkStale()
    {
        if (!_isScheduled)
        {
            _isScheduled = true;
            _alarm.Set(_session.Registry.Settings.CheckpointInterval, SaveSoon);
        }
    }

    /// <summary>Saves at the end of the next pass.</summary>
    public void SaveSoon() => _isDue = true;

    public void AfterPass(ReaderSet readers)
    {
        // Components behind a placeholder have yet to claim their values.
        _unclaimed = _session.Tree.Troubles.IsLoading ? _unclaimed : null;
        if (!_isDue || _session.Frames.Link is null)
        {
            return;
        }

        _isDue = _isScheduled = false;
        var registry = _session.Registry;
        _alarm.Set(registry.Settings.CheckpointLifetime / 2, SaveSoon);
        var run = readers.Run(this, this, static self => self.Capture());
        if (run.Exception is { } error)
        {
            registry.Log.CallbackFailed(error, _session.Name, "The checkpoint");
            return;
        }

        var text = run.Result!;
        if (text.Length > registry.Settings.MaxCheckpointSize)
        {
            // The tab drops its older checkpoint too: resuming from that would silently undo the user's work.
            registry.Log.CheckpointTooLarge(_session.Name, text.Length, registry.Settings.MaxCheckpointSize);
            text = null;
        }

        Send(text);
    }

    public void Stop(ReaderSet readers)
    {
        _alarm.Cancel();
        readers.Remove(this);
        Send(null);
    }

    private void Send(string? checkpoint) => _session.Frames.Enqueue(BrowserCommand.AtOnce("keep", new object?[] { checkpoint, _session.Events.LastSequence }));

    private string Capture()
    {
        var registry = _session.Registry;
        Dictionary<string, Dictionary<string, JsonElement>> state = new(_unclaimed ?? []);
        Dictionary<Region, string> places = [];
        foreach (var (region, fields) in _fields)
        {
            var values = state[PlaceOf(region, places)] = [];
            foreach (var field in fields)
            {
                if (field.Save(registry.Log) is { } value)
                {
                    values[field.Name] = value;
                }
            }
        }

        var expires = registry.Runtime.Time.GetUtcNow() + registry.Settings.CheckpointLifetime;
        return _seal.Seal(new Checkpoint(Checkpoint.CurrentVersion, expires, _session.Route.Address.Path, _session.UserId, state).ToBytes(), Checkpoint.Purpose);
    }

    /// <summary>Names a region by what survives a new build: class names, keys, ids and order, but not the names of lambdas.</summary>
    private static string PlaceOf(Region region, Dictionary<Region, string> known)
    {
        if (region.View is PageView || region.Parent is null)
        {
            return "";
        }

        if (!known.TryGetValue(region, out var place))
        {
            var label = Label(region);
            var which = region.View.Key is { } key
                ? "=" + Convert.ToString(key, CultureInfo.InvariantCulture)
                : "#" + region.Parent.Children.TakeWhile(sibling => sibling != region).Count(sibling => sibling.View.Key is null && sibling.Scope == region.Scope && Label(sibling) == label);
            known[region] = place = $"{PlaceOf(region.Parent, known)}/{region.Scope.Replace('\0', '.')}:{label}{which}";
        }

        return place;
    }

    private static string Label(Region region) => region.View is Component ? region.View.GetType().Name : "";
}
