using Akka.Actor;
using Akka.Event;
using Microsoft.Extensions.Logging;
using AkkaLevel = Akka.Event.LogLevel;
using LogLevel = Microsoft.Extensions.Logging.LogLevel;

namespace ActorReactive.Sources.Runtime;

/// <summary>Logs through the actor system, for a runtime that has no host to supply loggers.</summary>
internal sealed class AkkaLoggerFactory(ActorSystem system) : ILoggerFactory
{
    public ILogger CreateLogger(string categoryName) => new Logger(Logging.GetLogger(system, categoryName));

    public void AddProvider(ILoggerProvider provider) => throw new NotSupportedException("Configure loggers in the actor system.");

    public void Dispose()
    {
    }

    private sealed class Logger(ILoggingAdapter log) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel != LogLevel.None && log.IsEnabled(ToAkka(logLevel));

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
        {
            if (IsEnabled(logLevel))
            {
                log.Log(ToAkka(logLevel), exception, "{0}", formatter(state, exception));
            }
        }

        private static AkkaLevel ToAkka(LogLevel level) => level switch
        {
            <= LogLevel.Debug => AkkaLevel.DebugLevel,
            LogLevel.Information => AkkaLevel.InfoLevel,
            LogLevel.Warning => AkkaLevel.WarningLevel,
            _ => AkkaLevel.ErrorLevel,
        };
    }
}
