using System.Collections;
using System.Globalization;
using ActorReactive.Features.Forms.Text;

namespace ActorReactive.Features.Forms.Models;

/// <summary>Compares two versions of a value by content, since an entity's <c>Equals</c> looks at its reference or its id alone.</summary>
internal sealed class ModelComparison
{
    private readonly bool _followsEntities;
    private readonly Dictionary<object, object> _seen = new(ReferenceEqualityComparer.Instance);

    private ModelComparison(bool followsEntities) => _followsEntities = followsEntities;

    /// <summary>Whether the user has changed nothing in it. What was not edited is shared, so this goes no further than the edits.</summary>
    public static bool IsUnedited(ModelProperty? property, object? before, object? after) => ReferenceEquals(before, after) || new ModelComparison(true).Same(property, before, after);

    /// <summary>Whether two loads hold the same. Other entities that they refer to are left out: a change there is not theirs, and one may not be loaded.</summary>
    public static bool IsSameLoad(ModelProperty? property, object? first, object? second) => ReferenceEquals(first, second) || new ModelComparison(false).Same(property, first, second);

    // A null property stands for the model itself.
    private bool Same(ModelProperty? property, object? first, object? second)
    {
        if (ReferenceEquals(first, second) || first is null || second is null)
        {
            return ReferenceEquals(first, second);
        }

        if (property is { RowType: not null })
        {
            var (these, those) = (ModelRows.Of(first), ModelRows.Of(second));
            return these.Length == those.Length && these.Zip(those).All(pair => Same(property.Row, pair.First, pair.Second));
        }

        return property?.IsComposite != false ? SameParts(first, second) : first switch
        {
            Uri address => address.OriginalString == (second as Uri)?.OriginalString,
            byte[] bytes => second is byte[] others && bytes.AsSpan().SequenceEqual(others),
            IEnumerable items and not string => second is IEnumerable others && items.Cast<object>().SequenceEqual(others.Cast<object>()),
            _ => first.Equals(second) || (property.Format is { } format && first is not (ValueType or string) && Text(format, first) == Text(format, second)),
        };
    }

    private static string Text(TextFormat format, object value) => format.Write(value, CultureInfo.InvariantCulture);

    private bool SameParts(object first, object second)
    {
        if (ReferenceEquals(_seen.GetValueOrDefault(first), second))
        {
            return true;
        }

        _seen[first] = second;
        var parts = ModelProperty.Shared(first, second);
        return parts.Length == 0 ? first.Equals(second) : ModelIdentity.AreVersionsOfOne(first, second) && parts.All(part =>
            (!_followsEntities && part.IsComposite && ModelIdentity.KeyOf(part.ValueType) is not null) || Same(part, part.Read(first), part.Read(second)));
    }
}
