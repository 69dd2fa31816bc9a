namespace ActorReactive.Web.Endpoints;

/// <summary>Keeps <c>dotnet watch</c> from reloading a tab after an edit, which would throw away the state of a page that has just rendered that edit.</summary>
internal static class BrowserRefresh
{
    // Set by the tool when it adds its own script to every page.
    private const string Variable = "ASPNETCORE_AUTO_RELOAD_WS_ENDPOINT";

    // The tool's script has one way to opt out: it reloads unless it finds this global. It also counts on a reload
    // to remove the overlay that it shows during a restart, so that goes when the tab is connected again.
    private static ReadOnlySpan<byte> Script => """

        ;window.Blazor = window.Blazor || {};
        new MutationObserver(() => {
          if (document.documentElement.hasAttribute('data-live')) document.getElementById('dotnet-compile-error')?.remove();
        }).observe(document.documentElement, { attributeFilter: ['data-live'] });
        """u8;

    public static byte[] AddTo(byte[] client, Func<string, string?> environment) => string.IsNullOrEmpty(environment(Variable)) ? client : [.. client, .. Script];
}
