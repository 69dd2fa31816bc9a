using ActorReactive.Graph.Runs;
using ActorReactive.Graph.Store;
using Microsoft.Extensions.Logging;

namespace ActorReactive.Sources.Async;

/// <summary>Follows one load of an async value, and warns if it reads something after its first <c>await</c>, where that adds no dependency.</summary>
internal sealed class LateReads(LateReads.Warning warning) : AsyncFlow
{
    protected override bool IsOver => warning.IsGiven;

    protected override void OnTouch(Source? source)
    {
        if (source is not null)
        {
            warning.Give(source.Name);
        }
    }

    /// <summary>Given once for each async value.</summary>
    internal sealed class Warning(ILogger log, SourceName name)
    {
        private bool _isGiven;

        public bool IsGiven => Volatile.Read(ref _isGiven);

        public void Give(SourceName source)
        {
            if (!Interlocked.Exchange(ref _isGiven, true))
            {
                log.ReadAfterAwait(name, source);
            }
        }
    }
}
