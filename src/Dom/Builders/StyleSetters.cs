using System.Buffers;
using System.Globalization;
using ActorReactive.Dom.Syntax;

namespace ActorReactive.Dom;

/// <summary>Fluent setters that add to an element's <c>class</c> and <c>style</c>. Not thread-safe; not reactive.</summary>
public static class StyleSetters
{
    private static readonly SearchValues<char> PropertyCharacters =
        SearchValues.Create("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_");

    private static readonly char[] Spaces = [' ', '\t', '\n', '\f', '\r'];

    /// <summary>Adds each class that is not null.</summary>
    public static DomElement Class(this DomElement element, params ReadOnlySpan<string?> names)
    {
        foreach (var name in names)
        {
            element.Class(name);
        }

        return element;
    }

    /// <summary>Whether the element has this class.</summary>
    public static bool HasClass(this DomElement element, string name) => Classes(element).Contains(name);

    /// <summary>Removes a class, and the attribute with its last one.</summary>
    public static DomElement RemoveClass(this DomElement element, string name) =>
        element.Put("class", string.Join(' ', Classes(element).Where(other => other != name)) is [_, ..] rest ? rest : null);

    /// <summary>Adds CSS declarations of your own, as they are, to the inline style. Null adds none.</summary>
    public static DomElement Style(this DomElement element, string? declarations)
    {
        element.ThrowIfFrozen();
        return string.IsNullOrWhiteSpace(declarations) ? element : element.Put("style", element.Find("style")?.TrimEnd() switch
        {
            null or "" => declarations,
            [.., ';'] and var present => $"{present} {declarations}",
            var present => $"{present}; {declarations}",
        });
    }

    /// <summary>Adds one declaration to the inline style. A null or empty value adds none.</summary>
    /// <exception cref="ArgumentException">The property is no CSS name, or the value would end its declaration.</exception>
    public static DomElement Style(this DomElement element, string property, string? value)
    {
        ArgumentException.ThrowIfNullOrEmpty(property);
        if (property.AsSpan().ContainsAnyExcept(PropertyCharacters))
        {
            throw new ArgumentException($"'{property}' is not a valid CSS property name.", nameof(property));
        }

        if (value is not null && !CssValue.StaysInDeclaration(value))
        {
            throw new ArgumentException(
                $"The value for '{property}' is not one CSS value: it has a ';', a brace, a comment, or an open quote or bracket.",
                nameof(value));
        }

        return element.Style(string.IsNullOrWhiteSpace(value) ? null : $"{property}: {value}");
    }

    /// <summary>Adds one declaration of a number and its unit, written the same in every culture.</summary>
    public static DomElement Style(this DomElement element, string property, double value, string unit = "") =>
        element.Style(property, string.Create(CultureInfo.InvariantCulture, $"{value}{unit}"));

    private static string[] Classes(DomElement element) =>
        element.Find("class")?.Split(Spaces, StringSplitOptions.RemoveEmptyEntries) ?? [];
}
