using ActorReactive.Dom;
using ActorReactive.Web.Inspection.Recording;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Web.Inspection.Views;

/// <summary>A page's recent frames, each with the writes that caused it.</summary>
internal static class FrameTable
{
    private const int MaxRegionNames = 4;

    public static DomElement Of(FrameRecord[] frames, FrameRecord? chosen, VariableNames names, Action<FrameRecord> choose)
    {
        var lit = chosen ?? Array.Find(frames, frame => frame.RegionCount > 0);
        return frames.Length == 0 ? P("No frame has been sent since recording began.").Class("hint") : Div(Table(
            Thead(Tr(Th("Frame"), Th("Time"), Th("Cause"), Th("Rendered"), Th("Render").Class("number"), Th("Size").Class("number"))),
            Tbody(frames.Select(frame => Tr(
                Td(Button(NameOf(frame)).AriaPressed(frame.Id == lit?.Id).OnClick(() => choose(frame))),
                Td(Figures.Clock(frame.At)).Class("muted"),
                Td(Cause(frame, names)).Class("cause"),
                Td(Rendered(frame)).Class("rendered"),
                Td(frame.Kind == FrameKind.Unchanged ? "" : Figures.Duration(frame.RenderTime)).Class("number"),
                Td(frame.Kind == FrameKind.Frame ? Figures.Bytes(frame.Bytes) : "").Class("number")).Key(frame.Id).Class("lit", when: frame.Id == lit?.Id)))).Id("frames")).Class("scroll");
    }

    private static string NameOf(FrameRecord frame) => frame.Kind switch
    {
        FrameKind.FirstResponse => "HTML",
        FrameKind.Unchanged => "no change",
        _ => $"{frame.Number}",
    };

    private static DomContent Cause(FrameRecord frame, VariableNames names) =>
        frame.Writes.Length > 0 ? Fragment(Fragment(frame.Writes.Select(write => Write(write, names))), frame.HasMoreWrites ? Div("and more").Class("muted") : null)
        : Div(frame switch
        {
            { Event: { } input, RegionCount: 0 } => $"{input}, which changed nothing that this page reads",
            { Event: { } input } => input,
            { HasMoreWrites: true } => "A write too far away to trace",
            { Kind: FrameKind.FirstResponse } => "The first response",
            { Number: 1 } => "The socket opened",
            { RegionCount: > 0 } => "No write: a code edit, a change of culture or a recovery",
            _ => "No write: a checkpoint, a command or a finished handler",
        }).Class("muted");

    private static DomElement Write(WriteRecord write, VariableNames names) =>
        Div(
            Code(names.Of(write.Variable)).Class("variable").Title(VariableNames.PlaceOf(write.Variable.Declared)),
            write.Value is null ? null : Fragment(" = ", Code(write.Value)),
            Span(" by ").Class("muted"),
            write.Writer,
            write.Site is null ? null : Fragment(Span(" at ").Class("muted"), Code(write.Site)),
            write.Through is not { } through ? null : Fragment(Span(" through ").Class("muted"), Code(names.Of(through)).Class("derived"))).Class("write");

    private static string Rendered(FrameRecord frame)
    {
        var kinds = frame.Regions.CountBy(region => region.Name).ToList();
        return kinds.Count > MaxRegionNames || frame.RegionCount > frame.Regions.Length
            ? $"{Figures.Count(frame.RegionCount)} regions: {string.Join(", ", kinds.Take(MaxRegionNames).Select(kind => kind.Key))}…"
            : string.Join(", ", kinds.Select(kind => kind.Value == 1 ? kind.Key : $"{kind.Key}\u00a0×{kind.Value}"));
    }
}
