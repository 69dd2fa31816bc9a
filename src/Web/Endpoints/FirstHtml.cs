using System.Text;
using ActorReactive.Dom;
using ActorReactive.Dom.Tree;
using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Sessions;
using ActorReactive.Web.Wire;
using Akka.Actor;

namespace ActorReactive.Web.Endpoints;

/// <summary>Turns a session's first render into HTML.</summary>
internal static class FirstHtml
{
    private static readonly RenderFirstResponse Render = new(FrameWriter.DescribeEarlyListeners);

    /// <exception cref="AskTimeoutException">The page is stuck.</exception>
    public static Task<FirstResponse> RenderAsync(PageSession session, CancellationToken aborted) =>
        session.Actor.Ask<FirstResponse>(Render, session.Registry.Settings.FirstResponseDeadline + PageRegistry.AnswerTimeout, aborted);

    public static string Of(DomElement element, string before = "")
    {
        var html = new StringBuilder(before);
        HtmlWriter.Write(element, html);
        return html.ToString();
    }

    /// <summary>The script blocks the parser ahead of the body, so no click or key can come before it listens.</summary>
    public static void AddScript(DomElement root, DomElement script)
    {
        if (root.Element("head") is { } head)
        {
            DomContent[] children = [.. head.Children];
            var leading = children.TakeWhile(child => child is DomElement { TagName: "meta" }).Count();
            head.Children.Clear();
            head.Add(children.AsSpan(0, leading)).Add(script).Add(children.AsSpan(leading));
        }
        else
        {
            DomContent[] children = [.. root.Children];
            root.Children.Clear();
            root.Add(Html.Head(script)).Add(children.AsSpan());
        }
    }

    /// <summary>For a browser that runs no script. Otherwise the client adds the token as a form is sent.</summary>
    public static void AddAntiforgeryFields(DomElement root, string field, string? token)
    {
        foreach (var form in token is null ? [] : root.Descendants("form").ToArray())
        {
            if ("post".Equals(form.Attribute("method"), StringComparison.OrdinalIgnoreCase) && !form.ElementsByName(field).Any()
                && StaysOnSite(form.Attribute("action")) && form.Descendants().All(control => StaysOnSite(control.Attribute("formaction"))))
            {
                form.Add(Html.Input().Set("type", "hidden").Set("name", field).Set("value", token));
            }
        }
    }

    private static bool StaysOnSite(string? url) => url is null || PageAddress.IsRooted(url) || !url.Split('?')[0].Any(letter => letter is ':' or '/' or '\\');
}
