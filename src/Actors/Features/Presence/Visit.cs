using System.Buffers.Text;
using System.Security.Cryptography;
using ActorReactive.Features.Presence;
using ActorReactive.Pages.Components;

namespace ActorReactive;

/// <summary>One tab's place on a topic, from <see cref="PresenceExtensions"/>. Thread-safe and reactive. It ends with the page.</summary>
/// <typeparam name="T">An immutable type that System.Text.Json can write and read back.</typeparam>
public sealed class Visit<T> : IDisposable
{
    private readonly Lock _lock = new();
    private readonly ITabSession _session;
    private readonly PresenceTable _table;
    private readonly ReactiveVariable<T> _data;
    private readonly Func<string>? _topic;
    private readonly ReactiveLoop? _following;
    private readonly Alarm _grace;
    private readonly CancellationTokenRegistration _closing;
    private Presence<T> _presence;
    private (T Value, string Json) _latest;
    private long _since;
    private bool _isPresent;
    private bool _hasEnded;

    internal Visit(Tab tab, string firstTopic, Func<string>? topic, T data)
    {
        if (ReactiveScope.IsActive)
        {
            throw new InvalidOperationException("Join was called from a render or another reactive run, which would join again each time. Call it from a constructor, WillMount or a handler.");
        }

        (_session, _table, _topic) = (tab.Session, tab.Session.Shared<PresenceTable>(), topic);
        (_presence, _latest, _data, _grace) = (new(_table, firstTopic), (data, _table.Encode(data)), new(data), new(_session));
        _following = topic is null ? null : _table.Follow(() => MoveTo(new(_table, topic())));
        tab.Invoke(() =>
        {
            _session.ConnectionChanged += FollowConnection;
            FollowConnection();
        });
        _closing = tab.Closed.UnsafeRegister(static visit => ((Visit<T>)visit!).Dispose(), this);
    }

    /// <summary>This tab's <see cref="Visitor{T}.Id"/>.</summary>
    public string Id { get; } = Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(9));

    /// <summary>The topic that the tab is on.</summary>
    public Presence<T> Presence => _topic is null ? _presence : new(_table, _topic());

    /// <summary>Every visitor but this one, in the order they came.</summary>
    public IEnumerable<Visitor<T>> Others => Presence.Visitors.Where(visitor => visitor.Id != Id);

    /// <summary>This tab's data. A change shows here at once, and in <see cref="Presence"/> with the topic's next update.</summary>
    public T Data => _data.Get();

    /// <summary>Replaces this tab's data.</summary>
    /// <exception cref="ArgumentException">It is too large, or cannot be written as JSON and read back. Nothing has changed.</exception>
    public void Set(T data) => Update(_ => data);

    /// <summary>Replaces this tab's data with a function of its latest value.</summary>
    /// <inheritdoc cref="Set" path="/exception"/>
    public void Update(Func<T, T> update)
    {
        ArgumentNullException.ThrowIfNull(update);
        lock (_lock)
        {
            var value = update(_latest.Value);
            var json = _table.Encode(value);
            _data.Set(value);
            _latest = (value, json);
            Announce();
        }
    }

    /// <summary>Leaves the topic before the page ends.</summary>
    public void Dispose()
    {
        lock (_lock)
        {
            SetPresent(false);
            _hasEnded = true;
        }

        _closing.Unregister();
        _following?.Stop();
        _session.Context.Invoke(() =>
        {
            _session.ConnectionChanged -= FollowConnection;
            _grace.Cancel();
        });
    }

    // On the page's actor. The grace keeps a tab that reconnects at once from flickering in everyone's list.
    private void FollowConnection()
    {
        if (!_session.IsConnected)
        {
            _grace.Set(_table.Settings.PresenceGrace, () => SetPresent(false));
        }
        else
        {
            _grace.Cancel();
            SetPresent(true);
        }
    }

    private void SetPresent(bool isPresent)
    {
        lock (_lock)
        {
            if (_hasEnded || _isPresent == isPresent)
            {
                return;
            }

            (_isPresent, _since) = (isPresent, _table.NextArrival());
            if (isPresent)
            {
                Announce();
            }
            else
            {
                _table.Put(Id, null);
            }
        }
    }

    private void MoveTo(Presence<T> presence)
    {
        lock (_lock)
        {
            if (presence.Key != _presence.Key)
            {
                (_presence, _since) = (presence, _table.NextArrival());
                Announce();
            }
        }
    }

    private void Announce()
    {
        if (_isPresent)
        {
            _table.Put(Id, new(Id, _presence.Key, _since, _latest.Json));
        }
    }
}
