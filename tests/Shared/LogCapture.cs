using Microsoft.Extensions.Logging;

namespace ActorReactive.Tests;

internal sealed record LogLine(LogLevel Level, string Category, string Message, Exception Exception);

/// <summary>Keeps what a host logs, and lets a test wait for a line.</summary>
internal sealed class LogCapture : ILoggerProvider
{
    private readonly List<LogLine> _lines = [];
    private TaskCompletionSource _added = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public LogLine[] Lines
    {
        get
        {
            lock (_lines)
            {
                return [.. _lines];
            }
        }
    }

    /// <summary>The first line, past or future, whose message or exception contains the text.</summary>
    public async Task<LogLine> WaitForAsync(string text)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(20));
        while (true)
        {
            var added = Volatile.Read(ref _added).Task;
            if (Array.Find(Lines, line => $"{line.Message} {line.Exception}".Contains(text)) is { } found)
            {
                return found;
            }

            await added.WaitAsync(limit.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            Assert.False(limit.IsCancellationRequested, $"\"{text}\" was never logged. These were:\n{string.Join('\n', Lines.Select(line => line.Message))}");
        }
    }

    public ILogger CreateLogger(string categoryName) => new Logger(this, categoryName);

    public void Dispose()
    {
    }

    private void Add(LogLine line)
    {
        lock (_lines)
        {
            _lines.Add(line);
        }

        Interlocked.Exchange(ref _added, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
    }

    private sealed class Logger(LogCapture capture, string category) : ILogger
    {
        public IDisposable BeginScope<TState>(TState state) => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception exception, Func<TState, Exception, string> formatter) =>
            capture.Add(new(logLevel, category, formatter(state, exception), exception));
    }
}
