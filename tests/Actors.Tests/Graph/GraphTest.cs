using System.Runtime.CompilerServices;
using Akka.TestKit.Xunit2;

namespace ActorReactive.Tests;

/// <summary>A runtime in an actor system of its own, with waits long enough for a busy machine.</summary>
public abstract class GraphTest(string hocon = "") : TestKit("akka.test.single-expect-default = 30s\nakka.loglevel = WARNING\n" + hocon)
{
    protected static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    protected ReactiveRuntime Runtime => ReactiveRuntime.Get(Sys);

    protected Task Flush() => Runtime.AfterFlushAsync().WaitAsync(Patience);

    protected Task Eventually(Func<bool> condition) => AwaitConditionAsync(() => Task.FromResult(condition()), Patience, TimeSpan.FromMilliseconds(10));

    protected static Task OnOwnThread(Action action) => Task.Factory.StartNew(action, TaskCreationOptions.LongRunning).WaitAsync(Patience);

    protected static void WaitFor(ManualResetEventSlim signal) => Assert.True(signal.Wait(Patience));

    /// <summary>Commits from another thread, so that it happens in the middle of the caller's run or batch.</summary>
    protected static void Meanwhile(Action action) => OnOwnThread(action).GetAwaiter().GetResult();

    protected static void CollectGarbage()
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        GC.Collect();
    }

    /// <summary>Starts a loop that notes what <paramref name="read"/> gives in each run, and waits for the first.</summary>
    protected async Task<List<T>> Observe<T>(Func<T> read)
    {
        var seen = new List<T>();
        Runtime.Autorun(() => seen.Add(read()));
        await Flush();
        return seen;
    }

    /// <summary>For a test of what gets collected: nothing on the caller's stack refers to the object.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    protected static WeakReference Weakly(Func<object> make) => new(make());

    protected Task Collected(WeakReference reference) => Eventually(() =>
    {
        CollectGarbage();
        return !reference.IsAlive;
    });

    protected Task Write<T>(ReactiveVariable<T> variable, T value) => Change(() => variable.Set(value));

    protected Task Change(Action change)
    {
        change();
        return Flush();
    }
}
