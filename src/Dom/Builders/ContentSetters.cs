using ActorReactive.Dom.Syntax;

namespace ActorReactive.Dom;

/// <summary>Fluent setters for the attributes of links, media, metadata, lists and tables. Not thread-safe; not reactive.</summary>
public static class ContentSetters
{
    /// <summary>
    /// Sets <c>href</c> to an address that a user gave. Unless it is relative, http, https, mailto or tel, the element
    /// gets no <c>href</c>. It never throws for the address, so one bad link cannot fail a page.
    /// </summary>
    public static DomElement UntrustedHref(this DomElement element, string? url) =>
        element.Put("href", url is not null && ScriptGuard.IsOrdinaryLink(url) ? url : null);

    /// <summary>Sets <c>href</c>. Null removes it, and an address that could run script throws.</summary>
    public static DomElement Href(this DomElement element, string? url) => element.PutChecked("href", url);

    /// <summary>Sets <c>src</c>. Null removes it, and an address that could run script throws.</summary>
    public static DomElement Src(this DomElement element, string? url) => element.PutChecked("src", url);

    /// <summary>Sets <c>cite</c>. Null removes it, and an address that could run script throws.</summary>
    public static DomElement Cite(this DomElement element, string? url) => element.PutChecked("cite", url);

    /// <summary>Sets <c>poster</c>. Null removes it, and an address that could run script throws.</summary>
    public static DomElement Poster(this DomElement element, string? url) => element.PutChecked("poster", url);

    /// <summary>Sets <c>data</c>. Null removes it, and an address that could run script throws.</summary>
    public static DomElement ObjectData(this DomElement element, string? url) => element.PutChecked("data", url);

    /// <summary>Sets <c>abbr</c>. Null removes it.</summary>
    public static DomElement Abbr(this DomElement element, string? value) => element.Put("abbr", value);

    /// <summary>Sets <c>allow</c>. Null removes it.</summary>
    public static DomElement Allow(this DomElement element, string? value) => element.Put("allow", value);

    /// <summary>Sets <c>alt</c>. Null removes it.</summary>
    public static DomElement Alt(this DomElement element, string? value) => element.Put("alt", value);

    /// <summary>Sets <c>as</c>. Null removes it.</summary>
    public static DomElement As(this DomElement element, string? value) => element.Put("as", value);

    /// <summary>Sets <c>blocking</c>. Null removes it.</summary>
    public static DomElement Blocking(this DomElement element, string? value) => element.Put("blocking", value);

    /// <summary>Sets <c>charset</c>. Null removes it.</summary>
    public static DomElement Charset(this DomElement element, string? value) => element.Put("charset", value);

    /// <summary>Sets <c>closedby</c>. Null removes it.</summary>
    public static DomElement ClosedBy(this DomElement element, string? value) => element.Put("closedby", value);

    /// <summary>Sets <c>content</c>. Null removes it.</summary>
    public static DomElement Content(this DomElement element, string? value) => element.Put("content", value);

    /// <summary>Sets <c>coords</c>. Null removes it.</summary>
    public static DomElement Coords(this DomElement element, string? value) => element.Put("coords", value);

    /// <summary>Sets <c>crossorigin</c>. Null removes it.</summary>
    public static DomElement CrossOrigin(this DomElement element, string? value) => element.Put("crossorigin", value);

    /// <summary>Sets <c>datetime</c>. Null removes it.</summary>
    public static DomElement DateTime(this DomElement element, string? value) => element.Put("datetime", value);

    /// <summary>Sets <c>decoding</c>. Null removes it.</summary>
    public static DomElement Decoding(this DomElement element, string? value) => element.Put("decoding", value);

    /// <summary>Sets <c>download</c>. Null removes it.</summary>
    public static DomElement Download(this DomElement element, string? value) => element.Put("download", value);

    /// <summary>Sets <c>fetchpriority</c>. Null removes it.</summary>
    public static DomElement FetchPriority(this DomElement element, string? value) => element.Put("fetchpriority", value);

    /// <summary>Sets <c>headers</c>. Null removes it.</summary>
    public static DomElement Headers(this DomElement element, string? value) => element.Put("headers", value);

    /// <summary>Sets <c>hreflang</c>. Null removes it.</summary>
    public static DomElement HrefLang(this DomElement element, string? value) => element.Put("hreflang", value);

    /// <summary>Sets <c>http-equiv</c>. Null removes it.</summary>
    public static DomElement HttpEquiv(this DomElement element, string? value) => element.Put("http-equiv", value);

    /// <summary>Sets <c>integrity</c>. Null removes it.</summary>
    public static DomElement Integrity(this DomElement element, string? value) => element.Put("integrity", value);

    /// <summary>Sets <c>kind</c>. Null removes it.</summary>
    public static DomElement Kind(this DomElement element, string? value) => element.Put("kind", value);

    /// <summary>Sets <c>loading</c>. Null removes it.</summary>
    public static DomElement Loading(this DomElement element, string? value) => element.Put("loading", value);

    /// <summary>Sets <c>media</c>. Null removes it.</summary>
    public static DomElement Media(this DomElement element, string? value) => element.Put("media", value);

    /// <summary>Sets <c>ping</c>. Null removes it.</summary>
    public static DomElement Ping(this DomElement element, string? value) => element.Put("ping", value);

    /// <summary>Sets <c>preload</c>. Null removes it.</summary>
    public static DomElement Preload(this DomElement element, string? value) => element.Put("preload", value);

    /// <summary>Sets <c>referrerpolicy</c>. Null removes it.</summary>
    public static DomElement ReferrerPolicy(this DomElement element, string? value) => element.Put("referrerpolicy", value);

    /// <summary>Sets <c>rel</c>. Null removes it.</summary>
    public static DomElement Rel(this DomElement element, string? value) => element.Put("rel", value);

    /// <summary>Sets <c>sandbox</c>. Null removes it.</summary>
    public static DomElement Sandbox(this DomElement element, string? value) => element.Put("sandbox", value);

    /// <summary>Sets <c>scope</c>. Null removes it.</summary>
    public static DomElement Scope(this DomElement element, string? value) => element.Put("scope", value);

    /// <summary>Sets <c>shape</c>. Null removes it.</summary>
    public static DomElement Shape(this DomElement element, string? value) => element.Put("shape", value);

    /// <summary>Sets <c>sizes</c>. Null removes it.</summary>
    public static DomElement Sizes(this DomElement element, string? value) => element.Put("sizes", value);

    /// <summary>Sets <c>srclang</c>. Null removes it.</summary>
    public static DomElement SrcLang(this DomElement element, string? value) => element.Put("srclang", value);

    /// <summary>Sets <c>srcset</c>. Null removes it.</summary>
    public static DomElement SrcSet(this DomElement element, string? value) => element.Put("srcset", value);

    /// <summary>Sets <c>target</c>. Null removes it.</summary>
    public static DomElement Target(this DomElement element, string? value) => element.Put("target", value);

    /// <summary>Sets <c>usemap</c>. Null removes it.</summary>
    public static DomElement UseMap(this DomElement element, string? value) => element.Put("usemap", value);

    /// <summary>Sets <c>width</c>. Null removes it.</summary>
    public static DomElement Width(this DomElement element, string? value) => element.Put("width", value);

    /// <summary>Sets <c>width</c> to a number.</summary>
    public static DomElement Width(this DomElement element, double value) => element.Put("width", value);

    /// <summary>Sets <c>height</c>. Null removes it.</summary>
    public static DomElement Height(this DomElement element, string? value) => element.Put("height", value);

    /// <summary>Sets <c>height</c> to a number.</summary>
    public static DomElement Height(this DomElement element, double value) => element.Put("height", value);

    /// <summary>Sets <c>colspan</c> to an integer.</summary>
    public static DomElement ColSpan(this DomElement element, int value) => element.Put("colspan", value);

    /// <summary>Sets <c>rowspan</c> to an integer.</summary>
    public static DomElement RowSpan(this DomElement element, int value) => element.Put("rowspan", value);

    /// <summary>Sets <c>span</c> to an integer.</summary>
    public static DomElement Span(this DomElement element, int value) => element.Put("span", value);

    /// <summary>Sets <c>start</c> to an integer.</summary>
    public static DomElement Start(this DomElement element, int value) => element.Put("start", value);

    /// <summary>Adds <c>allowfullscreen</c>, or removes it if false.</summary>
    public static DomElement AllowFullscreen(this DomElement element, bool value = true) => element.Put("allowfullscreen", value);

    /// <summary>Adds <c>async</c>, or removes it if false.</summary>
    public static DomElement Async(this DomElement element, bool value = true) => element.Put("async", value);

    /// <summary>Adds <c>autoplay</c>, or removes it if false.</summary>
    public static DomElement AutoPlay(this DomElement element, bool value = true) => element.Put("autoplay", value);

    /// <summary>Adds <c>controls</c>, or removes it if false.</summary>
    public static DomElement Controls(this DomElement element, bool value = true) => element.Put("controls", value);

    /// <summary>Adds <c>default</c>, or removes it if false.</summary>
    public static DomElement Default(this DomElement element, bool value = true) => element.Put("default", value);

    /// <summary>Adds <c>defer</c>, or removes it if false.</summary>
    public static DomElement Defer(this DomElement element, bool value = true) => element.Put("defer", value);

    /// <summary>Adds <c>ismap</c>, or removes it if false.</summary>
    public static DomElement IsMap(this DomElement element, bool value = true) => element.Put("ismap", value);

    /// <summary>Adds <c>loop</c>, or removes it if false.</summary>
    public static DomElement Loop(this DomElement element, bool value = true) => element.Put("loop", value);

    /// <summary>Adds <c>muted</c>, or removes it if false.</summary>
    public static DomElement Muted(this DomElement element, bool value = true) => element.Put("muted", value);

    /// <summary>Adds <c>nomodule</c>, or removes it if false.</summary>
    public static DomElement NoModule(this DomElement element, bool value = true) => element.Put("nomodule", value);

    /// <summary>Adds <c>open</c>, or removes it if false.</summary>
    public static DomElement Open(this DomElement element, bool value = true) => element.Put("open", value);

    /// <summary>Adds <c>playsinline</c>, or removes it if false.</summary>
    public static DomElement PlaysInline(this DomElement element, bool value = true) => element.Put("playsinline", value);

    /// <summary>Adds <c>reversed</c>, or removes it if false.</summary>
    public static DomElement Reversed(this DomElement element, bool value = true) => element.Put("reversed", value);
}
