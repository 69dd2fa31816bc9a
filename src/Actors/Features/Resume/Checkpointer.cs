using System.Globalization;
using System.Text.Json;
using ActorReactive.Graph.Readers;
using ActorReactive.Pages.Components;
using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Regions;
using ActorReactive.Storage;

namespace ActorReactive.Features.Resume;

/// <summary>
/// Saves and restores one resumable page. It is a reader like any region, so a checkpoint is of one snapshot,
/// and a write from any thread schedules the next.
/// </summary>
internal sealed class Checkpointer : TreeCompanion
{
    private readonly ITabSession _session;
    private readonly ICheckpointSeal _seal;
    private readonly Alarm _alarm;
    private readonly Dictionary<Region, (StateField[] Known, Dictionary<string, JsonElement>? Unknown)> _fields = [];
    private Dictionary<string, Dictionary<string, JsonElement>>? _unclaimed;
    private bool _isDue = true;
    private bool _isScheduled;

    private Checkpointer(ITabSession session, ICheckpointSeal seal, string? kept)
    {
        (_session, _seal, _alarm) = (session, seal, new(session));
        if (kept is not null)
        {
            _unclaimed = Checkpoint.Open(kept, seal, session.Route.Address.Path, session.UserId, session.Time.GetUtcNow(), session.Settings.MaxCheckpointSize, out var refusal)?.State;
            if (_unclaimed is null)
            {
                session.Log.CheckpointRefused(session.Name, refusal);
            }
        }
    }

    /// <summary>Plugs resuming into one session. <paramref name="kept"/> is what the tab has from an earlier one, and is for its first page only.</summary>
    public static Func<ITabSession, TreeCompanion?> For(ICheckpointSeal seal, string? kept) => session =>
    {
        var checkpoint = Interlocked.Exchange(ref kept, null);
        return IsWanted(session.Route) ? new Checkpointer(session, seal, checkpoint) : null;
    };

    public static bool IsWanted(PageRoute route) => route.ShellsAndPage.Any(ResumableAttribute.IsOn);

    /// <summary>Takes note of a page or component that has just mounted, and returns whether it was given saved values.</summary>
    public override bool Mounted(Region region)
    {
        if (PageView.Around(region) is not { } page || !ResumableAttribute.IsOn(page.Type)
            || StateField.Of(((ILifecycle)region.View).Owner, page.LastForeignId) is not [_, ..] fields)
        {
            return false;
        }

        _fields[region] = (fields, null);
        MarkStale();
        if (_unclaimed is null || !_unclaimed.Remove(PlaceOf(region, []), out var saved) || saved is null)
        {
            return false;
        }

        _fields[region] = (fields, StateField.Strangers(((ILifecycle)region.View).Owner, fields, saved));
        return ReactiveScope.Batch(fields, fields =>
        {
            foreach (var field in fields.Where(field => saved.ContainsKey(field.Name)))
            {
                field.Load(saved[field.Name], _session.Shared<ValueCodec>(), _session.Log);
            }
        });
    }

    public override void Unmounted(Region region)
    {
        if (_fields.Remove(region))
        {
            MarkStale();
        }
    }

    public override void MarkStale()
    {
        if (!_isScheduled)
        {
            _isScheduled = true;
            _alarm.Set(_session.Settings.CheckpointInterval, Hurry);
        }
    }

    /// <summary>Saves at the end of the next pass.</summary>
    public override void Hurry() => _isDue = true;

    public override void AfterPass(RegionTree tree, ReaderSet readers)
    {
        // Components behind a placeholder have yet to claim their values.
        _unclaimed = tree.Troubles.IsLoading ? _unclaimed : null;
        if (!_isDue || !_session.IsConnected)
        {
            return;
        }

        _isDue = _isScheduled = false;
        _alarm.Set(_session.Settings.CheckpointLifetime / 2, Hurry);
        var run = readers.Run(this, this, static self => self.Capture());
        if (run.Exception is { } error)
        {
            _session.Log.CallbackFailed(error, _session.Name, "The checkpoint");
            return;
        }

        var text = run.Result!;
        if (text.Length > _session.Settings.MaxCheckpointSize)
        {
            // The tab drops its older checkpoint too: resuming from that would silently undo the user's work.
            _session.Log.CheckpointTooLarge(_session.Name, text.Length, _session.Settings.MaxCheckpointSize);
            text = null;
        }

        Send(text);
    }

    public override void Stop(ReaderSet readers)
    {
        _alarm.Cancel();
        readers.Remove(this);
        Send(null);
    }

    // A checkpoint that leaves out the page or a shell vouches for no event, so the browser offers its typed text again.
    private void Send(string? checkpoint) =>
        _session.Send(BrowserCommand.AtOnce("keep", new object?[] { checkpoint, _session.Route.ShellsAndPage.All(ResumableAttribute.IsOn) ? _session.LastEvent : 0 }));

    private string Capture()
    {
        Dictionary<string, Dictionary<string, JsonElement>> state = new(_unclaimed ?? []);
        Dictionary<Region, string> places = [];
        foreach (var (region, (fields, unknown)) in _fields)
        {
            var values = state[PlaceOf(region, places)] = new(unknown ?? []);
            foreach (var field in fields)
            {
                if (field.Save(_session.Shared<ValueCodec>(), _session.Log) is { } value)
                {
                    values[field.Name] = value;
                }
            }
        }

        var expires = _session.Time.GetUtcNow() + _session.Settings.CheckpointLifetime;
        return _seal.Seal(new Checkpoint(Checkpoint.CurrentVersion, expires, _session.Route.Address.Path, _session.UserId, state).ToBytes(), Checkpoint.Purpose);
    }

    /// <summary>Names a region by what survives a new build: class names, keys, ids and order, but not the names of lambdas.</summary>
    private static string PlaceOf(Region region, Dictionary<Region, string> known)
    {
        if (region.View is PageView || region.Parent is null)
        {
            return region.View is PageView { IsShell: true } shell ? $"@{shell.Type.Name}" : "";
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
