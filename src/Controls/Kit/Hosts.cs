using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace ActorReactive.Controls.Kit;

/// <summary>The hosts that a tab shows. Without one a control has no script and no style, which must not pass in silence.</summary>
internal sealed partial class Hosts
{
    private bool _isChecking;

    /// <summary>In the order they mounted. The first one does the work.</summary>
    public ReactiveList<object> Mounted { get; } = new();

    public bool Any => ReactiveScope.Untracked(() => Mounted.Count > 0);

    public static string Missing(string what) => $"{what} needs a ControlHost. Put new ControlHost() at the start of the body of the page or its shell.";

    /// <summary>Logs an error unless the frame being made has a host, which may mount after its first user.</summary>
    public void Expect(Tab tab, string what)
    {
        if (!_isChecking && !Any)
        {
            _isChecking = true;
            _ = CheckAsync(tab, what, tab.Services.GetService<ILoggerFactory>()?.CreateLogger("ActorReactive.Controls"));
        }
    }

    [LoggerMessage(Level = LogLevel.Error, Message = "{Fault}")]
    private static partial void LogMissing(ILogger logger, string fault);

    private async Task CheckAsync(Tab tab, string what, ILogger? logger)
    {
        if (await tab.AfterUpdateAsync().ConfigureAwait(true) && !Any && logger is not null)
        {
            LogMissing(logger, Missing(what));
        }

        _isChecking = false;
    }
}
