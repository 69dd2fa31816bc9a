using ActorReactive.Graph.Store;
using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Regions;
using ActorReactive.Pages.Sessions;

namespace ActorReactive.Web.Inspection.Recording;

// What the inspector shows. These hold only text and numbers, so they keep nothing of a page alive.

/// <summary>An open page at one moment. Pages go by number, since a token would let the viewer take one over.</summary>
internal sealed record PageSummary(int Number, string Name, string Path, string? User, bool IsConnected, PageTotals Totals, int Mailbox, int DelayMilliseconds);

/// <summary>A page's renders so far: its first response, and each frame.</summary>
internal readonly record struct PageTotals(int Frames, long Bytes, TimeSpan LastRender, TimeSpan SlowestRender);

/// <summary>Identifies a variable or derived value without referring to it.</summary>
internal readonly record struct SourceRef(long Id, SourceName Declared)
{
    public static SourceRef Of(Source source) => new(source.Id, source.Name);
}

/// <summary>The last write to a variable before a frame.</summary>
/// <param name="Variable">What was written.</param>
/// <param name="Value">What it became; null outside Development.</param>
/// <param name="Through">The derived value by which the page read it, if any.</param>
/// <param name="Writer">Who wrote it, in words.</param>
/// <param name="Site">Where in the application's code, if that is known.</param>
internal sealed record WriteRecord(SourceRef Variable, string? Value, SourceRef? Through, string Writer, string? Site);

internal enum FrameKind
{
    Frame,
    FirstResponse,

    /// <summary>Regions rendered, and gave what the browser already had.</summary>
    Unchanged,
}

/// <summary>One render of a page, and what led to it.</summary>
internal sealed record FrameRecord(int Id, FrameKind Kind, int Number, DateTimeOffset At, TimeSpan RenderTime, int Bytes)
{
    /// <summary>The browser's event that it answers.</summary>
    public string? Event { get; init; }

    public WriteRecord[] Writes { get; init; } = [];

    public bool HasMoreWrites { get; init; }

    /// <summary>The ids of the variables and derived values that the changes came through.</summary>
    public long[] Trail { get; init; } = [];

    /// <summary>The first of the regions that rendered.</summary>
    public (int Id, string Name)[] Regions { get; init; } = [];

    public int RegionCount { get; init; }
}

internal enum NodeKind
{
    Variable,
    Derived,
    Region,
}

/// <summary>One box of the picture. It stands for <paramref name="Count"/> things that the same line of code made.</summary>
internal sealed record PageNode(NodeKind Kind, string Name, string Detail, int Count, bool IsLit)
{
    public string? Value { get; init; }

    /// <summary>For a region, the index of the node that encloses it, or -1.</summary>
    public int Parent { get; init; } = -1;
}

/// <summary>What a page's regions read, with the path of one frame lit.</summary>
/// <param name="Nodes">Regions in the order of the page, then sources.</param>
/// <param name="Edges">Indexes of a source and of a node that reads it.</param>
/// <param name="IsPartial">Whether a limit left something out.</param>
/// <param name="Names">The names of the sources that the page's objects hold.</param>
internal sealed record PageGraph(PageNode[] Nodes, (int From, int To)[] Edges, bool IsPartial, VariableNames Names)
{
    public DescribedSource[] Described { get; init; } = [];
}

/// <summary>A variable whose owner says what it stands for, as a live query does.</summary>
internal sealed record DescribedSource(long Id, string Name, string Place, int Readers, string Description);
