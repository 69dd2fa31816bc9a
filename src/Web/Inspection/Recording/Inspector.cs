using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using ActorReactive.Hosting;
using ActorReactive.Pages.Sessions;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace ActorReactive.Web.Inspection.Recording;

/// <summary>Gives each page of a runtime a recorder, and decides when those record. It exists only where the inspector is mapped. Thread-safe.</summary>
internal sealed class Inspector
{
    private static readonly ConditionalWeakTable<ReactiveRuntime, Lazy<Inspector>> Inspectors = [];

    private readonly Lock _lock = new();
    private readonly ConcurrentDictionary<int, PageRecorder> _pages = [];
    private volatile bool _isRecording;
    private int _lastNumber;
    private int _viewers;
    private bool _hasStopped;

    private Inspector(ReactiveRuntime runtime)
    {
        var pages = RuntimeParts.Of(runtime).Pages;
        IsDevelopment = pages.Services.GetRequiredService<IHostEnvironment>().IsDevelopment();
        pages.Observe(Watch);
        CountViewers(0);
        pages.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping.Register(() => CountViewers(0, stop: true));
    }

    /// <summary>Elsewhere values are users' data, so they are never recorded.</summary>
    public bool IsDevelopment { get; }

    /// <summary>Whether frames and their causes are recorded: always in Development, and elsewhere while someone is looking.</summary>
    public bool IsRecording => _isRecording;

    /// <summary>The open pages, the inspector's own aside.</summary>
    public IEnumerable<PageRecorder> Pages => _pages.Select(entry => entry.Value).Where(page => !page.IsInspector);

    public static Inspector Of(ReactiveRuntime runtime) => Inspectors.GetValue(runtime, static runtime => new(() => new(runtime))).Value;

    public PageRecorder? Find(int number) => _pages.GetValueOrDefault(number) is { IsInspector: false } page ? page : null;

    public void Remove(PageRecorder page) => _pages.TryRemove(page.Number, out _);

    public void ViewerCame() => CountViewers(1);

    public void ViewerLeft() => CountViewers(-1);

    private PageRecorder Watch(PageSession session)
    {
        var page = new PageRecorder(this, session, Interlocked.Increment(ref _lastNumber));
        return _pages[page.Number] = page;
    }

    private void CountViewers(int change, bool stop = false)
    {
        lock (_lock)
        {
            (_viewers, _hasStopped) = (_viewers + change, _hasStopped || stop);
            if (_isRecording != (!_hasStopped && (IsDevelopment || _viewers > 0)))
            {
                _isRecording = !_isRecording;
                WriteLog.Use(_isRecording);
            }

            if (_viewers == 0 || _hasStopped)
            {
                // Nobody is left who could switch these off.
                foreach (var (_, page) in _pages)
                {
                    page.SetDelay(0);
                }
            }
        }
    }
}
