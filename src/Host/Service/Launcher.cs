using Akka.Configuration;

namespace Showcase.Service;

/// <summary>Runs the service from a terminal: help, the address once it listens, and one line if it cannot start.</summary>
internal static class Launcher
{
    public static async Task<int> RunAsync(string[] args, Func<string[], WebApplication> build)
    {
        if (CommandLine.AsksForHelp(args))
        {
            Console.WriteLine(CommandLine.Help);
            return 0;
        }

        WebApplication? app = null;
        try
        {
            app = build(CommandLine.ToSettings(args));
            await StartQuietlyAsync(app);
        }
        catch (OperationCanceledException) when (app is { Lifetime.ApplicationStopping.IsCancellationRequested: true })
        {
            return 0;
        }
        catch (Exception error)
        {
            await Console.Error.WriteLineAsync($"Cannot start: {Describe(error)}");
            return 1;
        }

        await using (app)
        {
            Greet(app);
            await app.WaitForShutdownAsync();
        }

        return 0;
    }

    /// <summary>Reads the akka.hocon that the build puts beside the binary.</summary>
    public static Config ReadHocon()
    {
        var file = Path.Combine(AppContext.BaseDirectory, "akka.hocon");
        try
        {
            return ConfigurationFactory.ParseString(File.ReadAllText(file));
        }
        catch (Exception error)
        {
            throw new ConfigurationException($"{file} cannot be read: {error.Message}");
        }
    }

    // Akka.Hosting prints a failed start's stack trace before it throws. Loggers keep the real console.
    private static async Task StartQuietlyAsync(WebApplication app)
    {
        var console = Console.Out;
        Console.SetOut(TextWriter.Null);
        try
        {
            await app.StartAsync();
        }
        finally
        {
            Console.SetOut(console);
        }
    }

    // Wrappers such as "One or more errors occurred" name no cause, so what is inside them is added.
    private static string Describe(Exception error) => error switch
    {
        AggregateException { InnerException: { } inner } => Describe(inner),
        not (ConfigurationException or IOException) and { InnerException: { } inner } when !error.Message.Contains(inner.Message) => $"{error.Message} {Describe(inner)}",
        _ => error.Message.ReplaceLineEndings(" "),
    };

    private static void Greet(WebApplication app) => Console.WriteLine($"""
        ActorReactive showcase
          Now listening on: {string.Join(" and ", app.Urls)}
          Data directory:   {app.Services.GetRequiredService<ServiceOptions>().DataDirectory}
          Press Ctrl+C to stop.
        """);
}
