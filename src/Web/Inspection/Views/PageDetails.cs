using System.Globalization;
using ActorReactive.Dom;
using ActorReactive.Web.Inspection.Recording;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Web.Inspection.Views;

/// <summary>One page: its slow-link switch, its graph and its frames. It knows the page only by number, so it does not keep it alive.</summary>
internal sealed class PageDetails(Inspector inspector, int number) : Component
{
    // A derived value can come to read other things without its page rendering, so a quiet page's graph is read again too.
    private const int LooksPerQuietCapture = 4;

    private static readonly int[] Delays = [100, 300, 1000, 3000];

    private readonly ReactiveVariable<PageSummary?> _page = new();
    private readonly ReactiveVariable<bool> _isOpen = new(false);
    private readonly ReactiveVariable<FrameRecord[]> _frames = new([]);
    private readonly ReactiveVariable<FrameRecord?> _chosen = new();
    private readonly ReactiveVariable<PageGraph?> _graph = new();
    private readonly ReactiveVariable<int> _delay = new(1000);
    private IDisposable? _polling;
    private int _looksUntilCapture;
    private bool _isCapturing;

    protected override void WillMount()
    {
        Look();
        _polling = Polling.Start(Tab, Look);
    }

    protected override void WillUnmount() => _polling?.Dispose();

    protected override DomContent Render() => _page.Get() is not { } page ? P($"Page {number} is not open.").Class("hint") : Fragment(
        Section(
            Div(H2(Span($"{number}").Class("ordinal"), $"{page.Name} ", Small(page.Path)), _isOpen.Get() ? SlowLinkSwitch(page) : P("This page has closed.").Id("closed").Class("badge")).Class("bar"),
            Live.Region(Picture)).Class("card"),
        Live.Region(Queries),
        Section(
            Div(H2("Frames ", Small("newest first")), _chosen.Get() is null ? null : Button("Follow the latest").Id("follow").OnClick(() => Choose(null))).Class("bar"),
            Live.Region(Frames)).Class("card"));

    private DomContent Picture() => _graph.Get() is { } graph ? GraphPicture.Of(graph) : P("Waiting for the page to answer…").Class("hint");

    private DomElement? Queries() => _graph.Get()?.Described is [_, ..] sources
        ? Section(
            Div(H2("Queries")).Class("bar"),
            Div(Table(
                Thead(Tr(Th("Query"), Th("Readers").Class("number"), Th("Last run"))),
                Tbody(sources.Select(source => Tr(
                    Td(Code(source.Name).Class("variable"), Div(source.Place).Class("muted")),
                    Td($"{source.Readers}").Class("number"),
                    Td(Code(source.Description).Class("description"))).Key(source.Id)))).Id("queries")).Class("scroll")).Class("card")
        : null;

    private DomContent Frames() => FrameTable.Of(_frames.Get(), _chosen.Get(), _graph.Get()?.Names ?? VariableNames.None, Choose);

    private DomElement SlowLinkSwitch(PageSummary page)
    {
        var isOn = page.DelayMilliseconds > 0;
        var delay = isOn ? page.DelayMilliseconds : _delay.Get();
        return Div(
            Label(Input().Id("slow").Type("checkbox").Role("switch").Checked(isOn, on => Slow(on, delay)), "Slow link"),
            Select(Delays.Select(each => Option($"{each} ms, {SlowLink.BytesPerSecond / 1000} kB/s").Value($"{each}"))).Id("delay").AriaLabel("Delay")
                .Value($"{delay}", text => Slow(isOn, int.Parse(text, CultureInfo.InvariantCulture)))).Class("slow");
    }

    private void Slow(bool isOn, int delay)
    {
        _delay.Set(delay);
        inspector.Find(number)?.SetDelay(isOn ? delay : 0);
        Look();
    }

    private void Choose(FrameRecord? frame)
    {
        _chosen.Set(frame);
        _looksUntilCapture = 0;
        Look();
    }

    private void Look()
    {
        var page = inspector.Find(number);
        _isOpen.Set(page is not null);
        if (page is null)
        {
            return;
        }

        _page.Set(page.Summarise());
        if (page.Frames() is var frames && frames.FirstOrDefault()?.Id != _frames.Get().FirstOrDefault()?.Id)
        {
            _frames.Set(frames);
            _looksUntilCapture = 0;
        }

        // One request at a time, so a page that is stuck does not get a pile of them.
        if (--_looksUntilCapture <= 0 && !_isCapturing)
        {
            (_looksUntilCapture, _isCapturing) = (LooksPerQuietCapture, true);
            page.CaptureGraph(_chosen.Get(), graph => Tab.Invoke(() =>
            {
                _isCapturing = false;
                _graph.Set(graph ?? _graph.Get());
            }));
        }
    }
}
