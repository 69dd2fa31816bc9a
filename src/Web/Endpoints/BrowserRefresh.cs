namespace ActorReactive;

/// <summary>Keeps <c>dotnet watch</c> from reloading a tab after an edit, which would throw away the state of a page that has just rendered that edit.</summary>
internal static class BrowserRefresh
{
    // Set by the tool when it adds its own script to every page.
    private const string Variable = "ASPNETCORE_AUTO_RELOAD_WS_ENDPOINT";

    /// <summary>The tool's script has one way to opt out: it reloads unless it finds this global. Its style sheet updates and error overlay go on working.</summary>
    public static byte[] AddTo(byte[] client, Func<string, string?> environment) =>
        string.IsNullOrEmpty(environment(Variable)) ? client : [.. client, .. "\n;window.Blazor=window.Blazor||{};"u8];
}
