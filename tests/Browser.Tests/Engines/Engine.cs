using System.Diagnostics;
using System.Text.Json;
using Xunit.Sdk;

namespace ActorReactive.Tests.Engines;

/// <summary>One tab of a browser that Playwright cannot drive, since it needs builds of its own. Keys and clicks are real input.</summary>
public abstract class Engine : IAsyncLifetime
{
    public const char Backspace = '\uE003';
    public const char Enter = '\uE006';
    public const char Left = '\uE012';

    protected static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    private readonly DirectoryInfo _home = Directory.CreateTempSubdirectory("engine-");
    private Process _process;

    protected string Home => _home.FullName;

    public abstract Task InitializeAsync();

    public virtual async Task DisposeAsync()
    {
        _process?.Kill(entireProcessTree: true);
        await (_process?.WaitForExitAsync() ?? Task.CompletedTask);
        _process?.Dispose();
        await RetryAsync<IOException>(() => Task.Run(() => _home.Delete(recursive: true)));
    }

    public abstract Task GoToAsync(string url);

    /// <summary>The expression's value, awaited and made a string.</summary>
    public abstract Task<string> EvaluateAsync(string expression);

    public Task ExpectAsync(string expression, string expected) =>
        RetryAsync<XunitException>(async () => Assert.Equal(expected, await EvaluateAsync($"(() => {{ try {{ return {expression}; }} catch (error) {{ return error; }} }})()")));

    public Task TypeAsync(string keys) => PerformAsync(new
    {
        type = "key",
        id = "keyboard",
        actions = keys.SelectMany(key => new object[] { new { type = "keyDown", value = key }, new { type = "keyUp", value = key }, new { type = "pause", duration = 15 } }),
    });

    /// <summary>Clicks near the element's right end, which in a field is after its text.</summary>
    public async Task ClickAsync(string selector)
    {
        var point = (await EvaluateAsync($"(box => [box.right - 6, box.top + box.height / 2].map(Math.round))(document.querySelector('{selector}').getBoundingClientRect())")).Split(',').Select(int.Parse).ToArray();
        await PerformAsync(new
        {
            type = "pointer",
            id = "mouse",
            actions = new object[] { new { type = "pointerMove", x = point[0], y = point[1], duration = 0 }, new { type = "pointerDown", button = 0 }, new { type = "pointerUp", button = 0 } },
        });
    }

    protected static async Task RetryAsync<TError>(Func<Task> attempt)
        where TError : Exception
    {
        using var limit = new CancellationTokenSource(Patience / 2);
        while (true)
        {
            try
            {
                await attempt();
                return;
            }
            catch (TError) when (!limit.IsCancellationRequested)
            {
                await Task.Delay(50);
            }
        }
    }

    protected static XunitException Failure(JsonElement answer) => new($"The browser answered {answer}");

    protected abstract Task PerformAsync(object source);

    protected void Launch(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        (start.Environment["HOME"], start.Environment["TMPDIR"]) = (Home, Home);
        start.Environment["WEBKIT_DISABLE_COMPOSITING_MODE"] = start.Environment["NO_AT_BRIDGE"] = "1";

        // A browser's own background requests go to no proxy of the machine's.
        Array.ForEach(["http_proxy", "https_proxy", "HTTP_PROXY", "HTTPS_PROXY"], name => start.Environment.Remove(name));
        _process = Process.Start(start);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }
}
