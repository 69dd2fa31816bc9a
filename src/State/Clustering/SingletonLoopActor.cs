using Akka.Actor;
using Akka.Event;

namespace ActorReactive.State.Clustering;

/// <summary>Runs a loop for as long as this actor lives, and starts it again after a failure.</summary>
internal sealed class SingletonLoopActor(string name, Action body) : UntypedActor, IWithTimers
{
    private static readonly TimeSpan FirstDelay = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestDelay = TimeSpan.FromSeconds(30);

    private ReactiveLoop? _loop;
    private TimeSpan _delay = FirstDelay;
    private TimeSpan _startedAt;

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() => StartLoop();

    protected override void PostStop() => _loop?.Stop();

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Failed:
                if (Context.System.Scheduler.MonotonicClock - _startedAt > LongestDelay)
                {
                    _delay = FirstDelay;
                }

                Context.GetLogger().Warning("The singleton loop {0} failed, and starts again in {1} s.", name, _delay.TotalSeconds);
                Timers.StartSingleTimer(nameof(Restart), new Restart(), _delay);
                _delay = _delay * 2 < LongestDelay ? _delay * 2 : LongestDelay;
                break;
            case Restart:
                StartLoop();
                break;
        }
    }

    private void StartLoop()
    {
        var self = Self;
        _startedAt = Context.System.Scheduler.MonotonicClock;
        _loop = ReactiveRuntime.Get(Context.System).Autorun(body, name);
        _loop.Completion.ContinueWith(
            ended => self.Tell(new Failed(ended.Exception!), ActorRefs.NoSender), default, TaskContinuationOptions.OnlyOnFaulted, TaskScheduler.Default);
    }

    private sealed record Failed(Exception Cause) : INoSerializationVerificationNeeded;

    private sealed record Restart : INoSerializationVerificationNeeded;
}
