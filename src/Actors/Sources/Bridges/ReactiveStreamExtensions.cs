using System.Runtime.CompilerServices;
using Akka;
using Akka.Streams.Dsl;

namespace ActorReactive;

/// <summary>Connects reactive values to Akka.Streams. Thread-safe.</summary>
public static class ReactiveStreamExtensions
{
    /// <summary>
    /// A source of the function's present result and each different one after it. Under back-pressure it keeps only the latest.
    /// Streams allow no null, so the function must not return one. The compiler fills in the last three parameters.
    /// </summary>
    public static Source<T, NotUsed> ToSource<T>(
        this ReactiveRuntime runtime, Func<T> function, [CallerMemberName] string name = "", [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
        where T : notnull
    {
        var values = runtime.ToAsyncEnumerable(function, name, file, line);
        return Akka.Streams.Dsl.Source.From(() => values);
    }

    /// <summary>A sink that sets the variable to each element, and to the exception if the stream fails. Its task ends as the stream does.</summary>
    public static Sink<T, Task<Done>> ToSink<T>(this ReactiveVariable<T> variable)
    {
        ArgumentNullException.ThrowIfNull(variable);
        return Sink.ForEach<T>(variable.Set).MapMaterializedValue(async done =>
        {
            try
            {
                return await done.ConfigureAwait(false);
            }
            catch (Exception exception)
            {
                variable.Node.Publish(new(default, exception, false));
                throw;
            }
        });
    }
}
