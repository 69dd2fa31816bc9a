using System.Collections.Immutable;
using ActorReactive.Dom;
using ActorReactive.Pages.Components;
using ActorReactive.Pages.Operations;
using ActorReactive.Settings;
using Akka.Actor;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace ActorReactive.Pages.Sessions;

/// <summary>The page sessions of one runtime: opens them within the limits, and finds them by token. Thread-safe.</summary>
internal sealed class PageRegistry
{
    /// <summary>How long an actor may take to answer before its request gets an error.</summary>
    public static readonly TimeSpan AnswerTimeout = TimeSpan.FromSeconds(30);

    private const int ManyUnconnected = 128;

    private readonly Lock _lock = new();
    private readonly Dictionary<string, LinkedListNode<PageSession>> _sessions = [];
    private readonly Dictionary<string, int> _perClient = [];
    private readonly LinkedList<PageSession> _unconnected = [];
    private readonly LinkedList<PageSession> _disconnected = [];
    private ImmutableArray<Func<PageSession, IPageObserver?>> _observerFactories = [];
    private IActorRef? _supervisor;
    private int _supervisors;
    private bool _isDraining;

    /// <param name="runtime">The graph that pages read.</param>
    /// <param name="newToken">Makes the secret of a session.</param>
    /// <param name="features">What <see cref="ITabSession.Shared"/> hands out.</param>
    public PageRegistry(ReactiveRuntime runtime, Func<string> newToken, object[] features)
    {
        (Runtime, NewToken, Features) = (runtime, newToken, [.. features, StopHolds]);
        Settings = SettingsSection.Read("pages", runtime.System.Settings.Config, runtime.Configuration, section => new PageSettings(section));
        Services = runtime.Services ?? new ServiceCollection().BuildServiceProvider();
        Telemetry = new(Services, Counts);
        Log = new(runtime.Loggers.CreateLogger("ActorReactive.Pages"), Telemetry);
        ShowsErrors = Services.GetService<IHostEnvironment>()?.IsDevelopment() == true;
        ErrorDocument = error => DefaultDocuments.Error(error, ShowsErrors);
    }

    public ReactiveRuntime Runtime { get; }

    public PageSettings Settings { get; }

    public PageLog Log { get; }

    public PageTelemetry Telemetry { get; }

    public IServiceProvider Services { get; }

    /// <summary>Whether the text of exceptions may reach the browser.</summary>
    public bool ShowsErrors { get; }

    public Func<Exception, DomContent?> ErrorDocument { get; }

    public Func<string> NewToken { get; }

    public object[] Features { get; }

    public StopHolds StopHolds { get; } = new();

    /// <summary>Whether the host is stopping, so that no page opens.</summary>
    public bool IsDraining => Volatile.Read(ref _isDraining);

    /// <summary>Whether so many pages wait for a socket that the next is unlikely to get one. A count that is a moment old will do.</summary>
    public bool IsBeingCrawled => _unconnected.Count > ManyUnconnected;

    /// <summary>Has each session that opens from now on watched by what <paramref name="factory"/> gives for it.</summary>
    public void Observe(Func<PageSession, IPageObserver?> factory) => ImmutableInterlocked.Update(ref _observerFactories, factories => factories.Add(factory));

    public IPageObserver[] ObserversFor(PageSession session) =>
        _observerFactories.IsEmpty ? [] : [.. _observerFactories.Select(factory => factory(session)).OfType<IPageObserver>()];

    public (string State, int Pages)[] Counts()
    {
        lock (_lock)
        {
            return [("connected", _sessions.Count - _unconnected.Count - _disconnected.Count), ("unconnected", _unconnected.Count), ("disconnected", _disconnected.Count)];
        }
    }

    public PageSession[] All()
    {
        lock (_lock)
        {
            return [.. _sessions.Values.Select(node => node.Value)];
        }
    }

    public PageSession? Find(string token)
    {
        lock (_lock)
        {
            return _sessions.GetValueOrDefault(token)?.Value;
        }
    }

    /// <exception cref="PageLimitException">A limit is reached, or the host is stopping.</exception>
    public async Task<PageSession> OpenAsync(PageRequest request)
    {
        var session = new PageSession(this, request);
        var supervisor = Admit(session);
        try
        {
            await supervisor.Ask<PageOpened>(new OpenPage(session), AnswerTimeout).ConfigureAwait(false);
        }
        catch (AskTimeoutException)
        {
            Remove(session);
            throw new PageLimitException("The server is too busy to open a page.");
        }

        // A drain that began meanwhile found the session without an actor.
        if (IsDraining)
        {
            session.Actor.Tell(new Drain());
        }

        return session;
    }

    public void NoteConnection(PageSession session, bool isConnected)
    {
        lock (_lock)
        {
            if (_sessions.TryGetValue(session.Token, out var node))
            {
                node.List?.Remove(node);
                if (!isConnected)
                {
                    Await(_disconnected, node, Settings.MaxDisconnectedPages);
                }
            }
        }
    }

    public void Remove(PageSession session)
    {
        lock (_lock)
        {
            if (_sessions.Remove(session.Token, out var node))
            {
                node.List?.Remove(node);
                if (session.Client is { } client && --_perClient[client] == 0)
                {
                    _perClient.Remove(client);
                }
            }
        }
    }

    /// <summary>Opens no more pages, and tells each open one to finish and hand its state to its tab.</summary>
    public void Drain()
    {
        lock (_lock)
        {
            if (_isDraining)
            {
                return;
            }

            _isDraining = true;
        }

        foreach (var session in All())
        {
            _ = DrainAsync(session);
        }
    }

    /// <summary>Completes when a stop need no longer wait for the page's transfers. Until then the page stays live.</summary>
    public async Task AwaitTransfersAsync(PageSession session) =>
        await StopHolds.WhenReleased(session).WaitAsync(Settings.TransferDrainTimeout, Runtime.Time).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    public void SupervisorStopped(IActorRef supervisor) => Interlocked.CompareExchange(ref _supervisor, null, supervisor);

    private async Task DrainAsync(PageSession session)
    {
        await AwaitTransfersAsync(session).ConfigureAwait(false);
        if (!StopHolds.WhenReleased(session).IsCompleted)
        {
            Log.TransferCutShort(session.Name, Settings.TransferDrainTimeout.TotalSeconds);
        }

        session.Actor.Tell(new Drain());
    }

    private IActorRef Admit(PageSession session)
    {
        lock (_lock)
        {
            var refusal = _isDraining ? "The server is restarting."
                : _sessions.Count >= Settings.MaxPages ? "The server has as many pages open as it allows (actor-reactive.pages.max-pages)."
                : session.Client is not null && _perClient.GetValueOrDefault(session.Client) >= Settings.MaxPagesPerClient
                    ? "This address has as many pages open as the server allows (actor-reactive.pages.max-pages-per-client)."
                : null;
            if (refusal is not null)
            {
                Telemetry.Refused();
                throw new PageLimitException(refusal);
            }

            var supervisor = _supervisor ??= Runtime.System.ActorOf(Props.Create(() => new PageSupervisor(this)).WithDeploy(Deploy.Local), _supervisors++ == 0 ? "reactive-pages" : $"reactive-pages-{_supervisors}");
            if (session.Client is { } client)
            {
                _perClient[client] = _perClient.GetValueOrDefault(client) + 1;
            }

            Await(_unconnected, _sessions[session.Token] = new(session), Settings.MaxUnconnectedPages);
            return supervisor;
        }
    }

    // Dropping the oldest keeps a crawler from locking people out; a tab that does come for it gets a new session.
    private void Await(LinkedList<PageSession> waiting, LinkedListNode<PageSession> node, int limit)
    {
        waiting.AddLast(node);
        if (waiting.Count > limit)
        {
            var oldest = waiting.First!.Value;
            Remove(oldest);
            oldest.Actor.Tell(PoisonPill.Instance);
        }
    }
}

/// <summary>A page cannot be opened now. The message names the limit and is fit for the visitor.</summary>
internal sealed class PageLimitException(string message) : Exception(message);
