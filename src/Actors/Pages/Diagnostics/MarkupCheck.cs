using ActorReactive.Dom;
using ActorReactive.Dom.Diff;
using ActorReactive.Pages.Components;
using ActorReactive.Pages.Protocol;
using ActorReactive.Pages.Regions;
using ActorReactive.Pages.Sessions;
using Microsoft.Extensions.Logging;

namespace ActorReactive.Pages.Diagnostics;

/// <summary>Looks through what a page shows for duplicate ids and for markup that a browser would rearrange. Pages have one in Development only.</summary>
internal sealed partial class MarkupCheck(PageSession session, ILogger logger) : IPageObserver
{
    // A larger page is checked once a second, so that its frames do not cost what the whole page does.
    private const int LargePage = 5000;
    private static readonly TimeSpan LargePageInterval = TimeSpan.FromSeconds(1);

    private readonly Alarm _later = new(session);
    private int _elements;
    private bool _hasRendered;
    private bool _isWaiting;

    public void Running(Region region) => _hasRendered = true;

    public void Responded(TimeSpan renderTime) => CheckSoon();

    public void FrameMade(int number, Frame frame, TimeSpan renderTime) => CheckSoon();

    public void Ended() => _later.Cancel();

    [LoggerMessage(Level = LogLevel.Warning, Message = "{Name} gives the id \"{Id}\" to a second element; the first is in {First}. Labels, focus and scripts find only the first. Give each its own id: UniqueId(\"{Id}\") makes one for each component or row.")]
    private static partial void DuplicateId(ILogger logger, string name, string id, string first);

    [LoggerMessage(Level = LogLevel.Warning, Message = "{Name} renders {Path}, which a browser rearranges or drops when it reads the first response. {Advice}")]
    private static partial void Rearranged(ILogger logger, string name, string path, string advice);

    private void CheckSoon()
    {
        if (!_hasRendered || _isWaiting)
        {
            return;
        }

        if (_elements < LargePage)
        {
            Check();
        }
        else
        {
            _isWaiting = true;
            _later.Set(LargePageInterval, Check);
        }
    }

    private void Check()
    {
        // What a draft has rendered is not shown yet.
        (_elements, _isWaiting, _hasRendered) = (0, false, session.Tree.Troubles.IsDraft);
        if (session.Tree.Root is { Shown: { } cells } root)
        {
            Walk(new(cells), root, Nesting.Document, []);
        }
    }

    /// <param name="nodes">Siblings.</param>
    /// <param name="region">The region that rendered them.</param>
    /// <param name="place">Where they are, or null if their nesting is not to be judged.</param>
    /// <param name="ids">The ids so far, each with its region.</param>
    private void Walk(PackedNodes nodes, Region region, Nesting? place, Dictionary<string, Region> ids)
    {
        foreach (var node in nodes)
        {
            if (node.Region is Region inner)
            {
                Walk(new(inner.Shown ?? []), inner, place, ids);
            }
            else if (node.Shape is { TagName: var tag })
            {
                _elements++;
                CheckId(node.Id, region, ids);

                // The parser lets a hidden input stay in a table. A template's content is a document of its own.
                var inside = tag == "input" && node.Attribute("type") == "hidden" ? null : Enter(place, tag, region);
                if (tag != "template")
                {
                    Walk(node.Children, region, tag is "noscript" or "annotation-xml" ? null : inside, ids);
                }
            }
            else if (!string.IsNullOrWhiteSpace(node.Text))
            {
                Enter(place, Nesting.Text, region);
            }
        }
    }

    private void CheckId(string? id, Region region, Dictionary<string, Region> ids)
    {
        if (id is not null && !ids.TryAdd(id, region) && session.Registry.Log.IsNews(region.Name, $"\0id {id}"))
        {
            DuplicateId(logger, region.Name, id, ids[id].Name);
        }
    }

    private Nesting? Enter(Nesting? place, string tag, Region region)
    {
        var inside = place?.Enter(tag);
        if (inside is { IsKept: false } && session.Registry.Log.IsNews(region.Name, $"\0nesting {inside.Path}"))
        {
            Rearranged(logger, region.Name, inside.Path, inside.Advice);
        }

        return inside is { IsKept: true } ? inside : null;
    }
}
