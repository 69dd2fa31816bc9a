using System.Collections;
using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace ActorReactive.Features.Forms;

/// <summary>What a model's class declares about one of its properties. Thread-safe.</summary>
internal sealed partial class ModelProperty
{
    private static readonly ConditionalWeakTable<Type, ModelProperty[]> Declared = [];

    private readonly Attribute[] _attributes;

    private ModelProperty(Type owner, PropertyInfo info)
    {
        Info = info;
        ValueType = Nullable.GetUnderlyingType(info.PropertyType) ?? info.PropertyType;
        AllowsNull = new NullabilityInfoContext().Create(info).WriteState != NullabilityState.NotNull;
        Format = TextFormat.For(ValueType);

        // On a positional record, an attribute without "property:" lands on the constructor's parameter.
        var parameters = new[] { owner, info.DeclaringType! }.Distinct().SelectMany(type => type.GetConstructors()).SelectMany(constructor => constructor.GetParameters());
        _attributes = [.. Attribute.GetCustomAttributes(info), .. parameters.Where(parameter => parameter.Name == info.Name).SelectMany(parameter => parameter.GetCustomAttributes())];
        Rules = [.. _attributes.OfType<ValidationAttribute>().OrderBy(rule => rule is not RequiredAttribute).Select(Exact).Select(Prepared)];
    }

    public PropertyInfo Info { get; }

    /// <summary>The property's type, without <see cref="Nullable{T}"/>.</summary>
    public Type ValueType { get; }

    public bool AllowsNull { get; }

    public TextFormat? Format { get; }

    /// <summary>The validation attributes, <see cref="RequiredAttribute"/> first.</summary>
    public ValidationAttribute[] Rules { get; }

    /// <summary>Asked for each time, since it may come from a resource in the tab's language.</summary>
    public string Label => Find<DisplayAttribute>()?.GetName() ?? Find<DisplayNameAttribute>()?.DisplayName ?? Humanize(Info.Name);

    /// <summary>Whether the value is an object of the application's, whose own properties may have rules.</summary>
    public bool IsNested => Info.CanWrite && !ValueType.IsEnum && !ValueType.IsAssignableTo(typeof(IEnumerable)) && ValueType.Namespace?.Split('.')[0] is not ("System" or "Microsoft");

    public static ModelProperty[] Of(Type type) => Declared.GetOrAdd(type, static type =>
        [.. type.GetProperties(BindingFlags.Instance | BindingFlags.Public).Where(info => info.CanRead && info.GetIndexParameters().Length == 0).Select(info => new ModelProperty(type, info))]);

    /// <summary>Makes "Delivery date" of <c>DeliveryDate</c>.</summary>
    public static string Humanize(string name) => WordStart().Replace(name, start => " " + start.Value.ToLowerInvariant());

    public T? Find<T>()
        where T : Attribute => _attributes.OfType<T>().FirstOrDefault();

    // Range converts its limits in place on first use, which two pages must not do at once.
    private static ValidationAttribute Prepared(ValidationAttribute rule)
    {
        _ = rule.GetType() == typeof(RangeAttribute) && rule.IsValid(null);
        return rule;
    }

    // As it comes, Range reads its limits in the visitor's culture, and with int limits rounds 10.4 into 1 to 10.
    private ValidationAttribute Exact(ValidationAttribute rule)
    {
        if (rule is not RangeAttribute range)
        {
            return rule;
        }

        range.ParseLimitsInInvariantCulture = true;
        if (range.GetType() != typeof(RangeAttribute) || range.OperandType != typeof(int) || ValueType == typeof(int))
        {
            return range;
        }

        var exact = new RangeAttribute(Convert.ToDouble(range.Minimum, CultureInfo.InvariantCulture), Convert.ToDouble(range.Maximum, CultureInfo.InvariantCulture))
        {
            MinimumIsExclusive = range.MinimumIsExclusive,
            MaximumIsExclusive = range.MaximumIsExclusive,
        };
        if (range.ErrorMessageResourceName is not null)
        {
            (exact.ErrorMessageResourceName, exact.ErrorMessageResourceType) = (range.ErrorMessageResourceName, range.ErrorMessageResourceType);
        }
        else if (range.ErrorMessage is not null)
        {
            exact.ErrorMessage = range.ErrorMessage;
        }

        return exact;
    }

    [GeneratedRegex(@"(?<=[\p{Ll}0-9])\p{Lu}(?!\p{Lu})")]
    private static partial Regex WordStart();
}
