using Showcase.Components;

namespace Showcase.Site;

/// <summary>The showcase's table of contents.</summary>
internal static class Exhibits
{
    public static readonly Exhibit Counter = new("/counter", "Counter", "A variable of this tab. Restart the service and the count is still here.");
    public static readonly Exhibit Shared = new("/shared", "Shared counter", "One static variable in memory. Open a second tab and click in either.");
    public static readonly Exhibit Durable = new("/durable", "Durable counter", "A shared variable: on disk before it shows, and the same on every node.");
    public static readonly Exhibit Table = new("/table", "Keyed table", "A thousand rows, of which only those that change are rendered and sent.");
    public static readonly Exhibit Form = new("/form", "Forms", "Typed fields with validation. No keystroke is lost to a slow link or a restart.");
    public static readonly Exhibit Files = new("/files", "Files", "Uploads and downloads are streamed beside the socket, with progress, limits and cancellation.");
    public static readonly Exhibit LongList = new("/long-list", "Long list", "A million rows, of which only those in view exist, here or on the server.");
    public static readonly Exhibit Layouts = new("/layouts", "Layouts", "A page extends a shared tree by filling, appending to, replacing or merging its named parts.");
    public static readonly Exhibit Controls = new("/controls", "Controls", "Ready-made parts of a business application, each with its source. All of them work by keyboard.");
    public static readonly Exhibit Desk = new("/desk", "Help desk", "Plain EF Core, read through live queries. Save in one tab, and every other tab follows.");
    public static readonly Exhibit Todos = new("/todos", "Todos", "TodoMVC, with one durable list for everyone and the filter in the address.");
    public static readonly Exhibit Sheet = new("/sheet", "Spreadsheet", "2,600 cells that people edit together. An edit recomputes only what depends on it.", "/sheet.js");
    public static readonly Exhibit Components = new("/components", "Components", "Parts of a page with their own variables, props and cached render.");
    public static readonly Exhibit Routing = new("/orders", "Routing", "Links travel over the open socket. Titles, Back and Forward work as on any site.");
    public static readonly Exhibit Events = new("/events", "Events", "Keys, pointer, and drag and drop, all handled in C#.");
    public static readonly Exhibit Scripts = new("/scripts", "JavaScript", "Hooks and calls both ways, with no inline script and no eval.", "/scripts.js");
    public static readonly Exhibit Account = new("/account", "Sign-in (demo)", "A page behind ASP.NET Core's authorization. Signing out reaches every open tab.");
    public static readonly Exhibit People = new("/people", "Presence and culture", "Who is on a page is a reactive value, and each tab has a culture of its own.");
    public static readonly Exhibit Inspector = new("/_inspector", "Inspector", "The open pages of this process, and what each of them reads.");
    public static readonly Exhibit NotFound = new("", "Page not found", "The address may be mistyped, or the page may have moved.");

    public static readonly (string Name, Exhibit[] Pages)[] Groups =
    [
        ("State", [Counter, Shared, Durable]),
        ("Applications", [Desk, Todos, Sheet, Table, LongList]),
        ("Building blocks", [Controls, Components, Layouts, Form, Files, Routing, Events, Scripts]),
        ("Users", [Account, People]),
    ];
}
