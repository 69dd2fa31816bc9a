using ActorReactive.Dom;
using ActorReactive.Pages.Protocol;

namespace ActorReactive;

/// <summary>Sends client commands from the server.</summary>
public static class TabCommands
{
    /// <summary>Runs a command in the browser once the changes made so far are shown, such as to close a menu that a click opened there. Thread-safe.</summary>
    /// <exception cref="ArgumentException">The command names no element.</exception>
    public static void Run(this Tab tab, ClientCommand command)
    {
        ArgumentNullException.ThrowIfNull(tab);
        ArgumentNullException.ThrowIfNull(command);
        var order = Array.TrueForAll(command.Steps, step => step[1] is not null) ? BrowserCommand.AfterPatch("run", command.Steps)
            : throw new ArgumentException("A command from the server belongs to no element, so it must name each by id.", nameof(command));
        tab.Invoke(() => tab.Session.Send(order));
    }
}
