using System.ComponentModel;
using System.Globalization;
using System.Web;

namespace ActorReactive.Pages.Protocol;

/// <summary>Where a tab is. The parts are escaped as in a URL; the query is empty or starts with <c>?</c>.</summary>
internal sealed record PageAddress(string PathBase, string Path, string Query, IReadOnlyDictionary<string, string?> RouteValues)
{
    private const string Site = "http://site.invalid";

    public string Url => Path + Query;

    public static bool IsRooted(string url) => url is "/" or ['/', not ('/' or '\\' or '\t' or '\n' or '\r'), ..];

    /// <summary>Gives the escaped address from the site's root, or null if a browser would leave the site for it.</summary>
    public string? Resolve(string url)
    {
        // Browsers drop tabs and line breaks and read a backslash as a slash, which can turn a path into a host.
        if (url.Any(letter => char.IsControl(letter)) || url.Split('?', '#')[0].Contains('\\')
            || !Uri.TryCreate(new Uri(Site + PathBase + Url), IsRooted(url) ? Site + PathBase + url : url, out var target)
            || target.GetLeftPart(UriPartial.Authority) != Site)
        {
            return null;
        }

        var local = target.GetComponents(UriComponents.PathAndQuery | UriComponents.Fragment, UriFormat.UriEscaped);
        return IsRooted(local) ? local : null;
    }

    public T? RouteValue<T>(string name) =>
        !RouteValues.TryGetValue(name, out var text) ? throw new ArgumentException($"The route has no parameter \"{name}\". It has: {string.Join(", ", RouteValues.Keys)}.", nameof(name))
        : text is null ? default
        : TryParse<T>(text, out var value) ? value
        : throw new FormatException($"The route parameter \"{name}\" is not a {typeof(T).Name}. Add a constraint to the route, as in {{{name}:int}}, to answer such addresses with 404.");

    public T? QueryValue<T>(string name, T? fallback) =>
        HttpUtility.ParseQueryString(Query).GetValues(name) is [var text, ..] && TryParse<T>(text, out var value) ? value : fallback;

    /// <summary>This address with one query value set, or with null removed. The others keep their order and spelling.</summary>
    public PageAddress WithQuery(string name, object? value)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        bool IsNamed(string pair) => string.Equals(HttpUtility.UrlDecode(pair.Split('=')[0]), name, StringComparison.OrdinalIgnoreCase);
        var pairs = Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries).ToList();
        var place = pairs.FindIndex(IsNamed);
        pairs.RemoveAll(IsNamed);
        if (value is not null)
        {
            pairs.Insert(place < 0 ? pairs.Count : place, $"{Uri.EscapeDataString(name)}={Uri.EscapeDataString(Format(value))}");
        }

        return this with { Query = pairs.Count == 0 ? "" : "?" + string.Join('&', pairs) };
    }

    // The converters of dates and times drop fractions of a second.
    private static string Format(object value) => value switch
    {
        DateTime or DateTimeOffset or DateOnly or TimeOnly => ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
        bool flag => flag ? "true" : "false",
        _ when TypeDescriptor.GetConverter(value) is var converter && converter.CanConvertFrom(typeof(string)) => converter.ConvertToInvariantString(value) ?? "",
        _ => throw new NotSupportedException($"{value.GetType().Name} could not be read back from an address. Pass a string, or give the type a TypeConverter."),
    };

    private static bool TryParse<T>(string text, out T? value)
    {
        var converter = TypeDescriptor.GetConverter(typeof(T));
        if (!converter.CanConvertFrom(typeof(string)))
        {
            throw new NotSupportedException($"{typeof(T).Name} cannot be read from an address. Read a string, or give the type a TypeConverter.");
        }

        value = default;
        try
        {
            if (text.Length > 0 || typeof(T) == typeof(string))
            {
                value = (T?)converter.ConvertFromInvariantString(text);
            }
        }
        catch (Exception error) when (error is FormatException or ArgumentException or OverflowException)
        {
            return false;
        }

        // An enum converter also takes any number; a value with no name prints as one.
        return (text.Length > 0 || value is string) && value is not null && (value is not Enum || value.ToString() is not [>= '0' and <= '9' or '-', ..]);
    }
}

/// <summary>A page type at an address. Routes with the same <paramref name="Endpoint"/> share one page object.</summary>
internal sealed record PageRoute(Type PageType, PageAddress Address, object Endpoint)
{
    /// <summary>The shells around the page, outermost first.</summary>
    public Type[] Shells { get; init; } = [];

    public TabRequest Request { get; init; } = TabRequest.None;

    public IEnumerable<Type> ShellsAndPage => Shells.Append(PageType);
}
