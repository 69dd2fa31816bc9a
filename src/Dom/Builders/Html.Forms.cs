using System.Runtime.CompilerServices;
using static ActorReactive.Dom.DomElement;
using Nodes = System.ReadOnlySpan<ActorReactive.Dom.DomContent?>;
using Sequence = System.Collections.Generic.IEnumerable<ActorReactive.Dom.DomContent?>;

namespace ActorReactive.Dom;

// Forms and interactive elements.
public static partial class Html
{
    /// <summary>Creates <c>&lt;form&gt;</c>.</summary>
    public static DomElement Form(params Nodes children) => Known("form").Add(children);

    /// <summary>Creates <c>&lt;form&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Form(Sequence? children) => Known("form").Add(children);

    /// <summary>Creates <c>&lt;label&gt;</c>.</summary>
    public static DomElement Label(params Nodes children) => Known("label").Add(children);

    /// <summary>Creates <c>&lt;label&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Label(Sequence? children) => Known("label").Add(children);

    /// <summary>Creates <c>&lt;input&gt;</c>.</summary>
    public static DomElement Input() => Known("input");

    /// <summary>Creates <c>&lt;button&gt;</c>.</summary>
    public static DomElement Button(params Nodes children) => Known("button").Add(children);

    /// <summary>Creates <c>&lt;button&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Button(Sequence? children) => Known("button").Add(children);

    /// <summary>Creates <c>&lt;select&gt;</c>.</summary>
    public static DomElement Select(params Nodes children) => Known("select").Add(children);

    /// <summary>Creates <c>&lt;select&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Select(Sequence? children) => Known("select").Add(children);

    /// <summary>Creates <c>&lt;datalist&gt;</c>.</summary>
    public static DomElement Datalist(params Nodes children) => Known("datalist").Add(children);

    /// <summary>Creates <c>&lt;datalist&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Datalist(Sequence? children) => Known("datalist").Add(children);

    /// <summary>Creates <c>&lt;optgroup&gt;</c>.</summary>
    public static DomElement Optgroup(params Nodes children) => Known("optgroup").Add(children);

    /// <summary>Creates <c>&lt;optgroup&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Optgroup(Sequence? children) => Known("optgroup").Add(children);

    /// <summary>Creates <c>&lt;option&gt;</c>.</summary>
    public static DomElement Option(params Nodes children) => Known("option").Add(children);

    /// <summary>Creates <c>&lt;option&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Option(Sequence? children) => Known("option").Add(children);

    /// <summary>Creates <c>&lt;selectedcontent&gt;</c>.</summary>
    public static DomElement Selectedcontent(params Nodes children) => Known("selectedcontent").Add(children);

    /// <summary>Creates <c>&lt;selectedcontent&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Selectedcontent(Sequence? children) => Known("selectedcontent").Add(children);

    /// <summary>Creates <c>&lt;textarea&gt;</c>.</summary>
    public static DomElement Textarea(params Nodes children) => Known("textarea").Add(children);

    /// <summary>Creates <c>&lt;textarea&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Textarea(Sequence? children) => Known("textarea").Add(children);

    /// <summary>Creates <c>&lt;output&gt;</c>.</summary>
    public static DomElement Output(params Nodes children) => Known("output").Add(children);

    /// <summary>Creates <c>&lt;output&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Output(Sequence? children) => Known("output").Add(children);

    /// <summary>Creates <c>&lt;progress&gt;</c>.</summary>
    public static DomElement Progress(params Nodes children) => Known("progress").Add(children);

    /// <summary>Creates <c>&lt;progress&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Progress(Sequence? children) => Known("progress").Add(children);

    /// <summary>Creates <c>&lt;meter&gt;</c>.</summary>
    public static DomElement Meter(params Nodes children) => Known("meter").Add(children);

    /// <summary>Creates <c>&lt;meter&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Meter(Sequence? children) => Known("meter").Add(children);

    /// <summary>Creates <c>&lt;fieldset&gt;</c>.</summary>
    public static DomElement Fieldset(params Nodes children) => Known("fieldset").Add(children);

    /// <summary>Creates <c>&lt;fieldset&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Fieldset(Sequence? children) => Known("fieldset").Add(children);

    /// <summary>Creates <c>&lt;legend&gt;</c>.</summary>
    public static DomElement Legend(params Nodes children) => Known("legend").Add(children);

    /// <summary>Creates <c>&lt;legend&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Legend(Sequence? children) => Known("legend").Add(children);

    /// <summary>Creates <c>&lt;details&gt;</c>.</summary>
    public static DomElement Details(params Nodes children) => Known("details").Add(children);

    /// <summary>Creates <c>&lt;details&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Details(Sequence? children) => Known("details").Add(children);

    /// <summary>Creates <c>&lt;summary&gt;</c>.</summary>
    public static DomElement Summary(params Nodes children) => Known("summary").Add(children);

    /// <summary>Creates <c>&lt;summary&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Summary(Sequence? children) => Known("summary").Add(children);

    /// <summary>Creates <c>&lt;dialog&gt;</c>.</summary>
    public static DomElement Dialog(params Nodes children) => Known("dialog").Add(children);

    /// <summary>Creates <c>&lt;dialog&gt;</c> around a sequence.</summary>
    [OverloadResolutionPriority(-1)]
    public static DomElement Dialog(Sequence? children) => Known("dialog").Add(children);
}
