namespace Showcase;

/// <summary>The showcase's table of contents.</summary>
internal static class Exhibits
{
    public static readonly Exhibit Counter = new("/counter", "Counter", "A variable of this tab. Restart the service and the count is still here.");
    public static readonly Exhibit Shared = new("/shared", "Shared counter", "One static variable in memory. Open a second tab and click in either.");
    public static readonly Exhibit Durable = new("/durable", "Durable counter", "A shared variable: on disk before it shows, and the same on every node.");
    public static readonly Exhibit Table = new("/table", "Keyed table", "A thousand rows, of which only those that change are rendered and sent.");
    public static readonly Exhibit Form = new("/form", "Forms", "Typed fields with validation. No keystroke is lost to a slow link or a restart.");

    public static readonly (string Name, Exhibit[] Pages)[] Groups =
    [
        ("State", [Counter, Shared, Durable]),
        ("Applications", [Table]),
        ("Building blocks", [Form]),
    ];
}
