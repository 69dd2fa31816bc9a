using System.Collections;
using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using ActorReactive.Features.Forms.Text;

namespace ActorReactive.Features.Forms.Models;

/// <summary>What a model's class declares about one of its properties. Thread-safe.</summary>
internal sealed partial class ModelProperty
{
    private static readonly ConditionalWeakTable<Type, ModelProperty[]> Declared = [];

    private readonly Attribute[] _attributes;
    private readonly FieldInfo? _field;

    private ModelProperty(Type owner, PropertyInfo info)
    {
        Info = info;
        ValueType = Nullable.GetUnderlyingType(info.PropertyType) ?? info.PropertyType;
        AllowsNull = new NullabilityInfoContext().Create(info).WriteState != NullabilityState.NotNull;
        Format = TextFormat.For(ValueType);
        RowType = ModelRows.RowTypeOf(ValueType);

        // A getter that a lazy-loading proxy overrides would query, and a collection often has no setter.
        _field = info.CanWrite ? (info.GetMethod!.IsVirtual && Format is null ? FieldOf($"<{info.Name}>k__BackingField") : null)
            : RowType is null ? null : FieldOf($"<{info.Name}>k__BackingField") ?? FieldOf($"_{char.ToLowerInvariant(info.Name[0])}{info.Name[1..]}");
        FieldInfo? FieldOf(string name) =>
            info.GetMethod!.GetBaseDefinition().DeclaringType!.GetField(name, BindingFlags.Instance | BindingFlags.NonPublic) is { } found && ModelRows.RowTypeOf(found.FieldType) == RowType ? found : null;

        // On a positional record, an attribute without "property:" lands on the constructor's parameter.
        var parameters = new[] { owner, info.DeclaringType! }.Distinct().SelectMany(type => type.GetConstructors()).SelectMany(constructor => constructor.GetParameters());
        _attributes = [.. Attribute.GetCustomAttributes(info), .. parameters.Where(parameter => parameter.Name == info.Name).SelectMany(parameter => parameter.GetCustomAttributes())];
        Rules = [.. _attributes.OfType<ValidationAttribute>().OrderBy(rule => rule is not RequiredAttribute).Select(Exact).Select(Prepared)];
    }

    // One row of a collection, which has the collection's label and none of its rules.
    private ModelProperty(ModelProperty list)
    {
        var declared = new NullabilityInfoContext().Create(list.Info);
        (Info, Rules, _attributes) = (list.Info, [], [.. list._attributes.Where(attribute => attribute is DisplayAttribute or DisplayNameAttribute)]);
        ValueType = Nullable.GetUnderlyingType(list.RowType!) ?? list.RowType!;
        AllowsNull = list.RowType!.IsValueType ? ValueType != list.RowType : (declared.ElementType ?? declared.GenericTypeArguments.FirstOrDefault())?.ReadState != NullabilityState.NotNull;
        Format = TextFormat.For(ValueType);
    }

    public PropertyInfo Info { get; }

    /// <summary>Null unless the property is a collection.</summary>
    public Type? RowType { get; }

    /// <summary>Describes one row of a collection.</summary>
    public ModelProperty Row => field ??= new(this);

    /// <summary>Whether the model stores the value, so that a copy can be given another.</summary>
    public bool IsStored => Info.CanWrite || _field is not null;

    /// <summary>The type that <see cref="Write"/> takes.</summary>
    public Type StoredType => Info.CanWrite ? ValueType : _field!.FieldType;

    /// <summary>Whether the value is edited and compared property by property.</summary>
    public bool IsComposite => Format is null && IsApplications;

    /// <summary>The property's type, without <see cref="Nullable{T}"/>.</summary>
    public Type ValueType { get; }

    public bool AllowsNull { get; }

    public TextFormat? Format { get; }

    /// <summary>The validation attributes, <see cref="RequiredAttribute"/> first.</summary>
    public ValidationAttribute[] Rules { get; }

    /// <summary>Asked for each time, since it may come from a resource in the tab's language.</summary>
    public string Label => Find<DisplayAttribute>()?.GetName() ?? Find<DisplayNameAttribute>()?.DisplayName ?? Humanize(Info.Name);

    /// <summary>Whether the value is an object of the application's, whose own properties may have rules.</summary>
    public bool IsNested => Info.CanWrite && IsApplications;

    private bool IsApplications => !ValueType.IsEnum && !ValueType.IsAssignableTo(typeof(IEnumerable)) && ValueType.Namespace?.Split('.')[0] is not ("System" or "Microsoft");

    public static ModelProperty[] Of(Type type) => Declared.GetOrAdd(type, static type =>
        [.. type.GetProperties(BindingFlags.Instance | BindingFlags.Public).Where(info => info.CanRead && info.GetIndexParameters().Length == 0).Select(info => new ModelProperty(type, info))]);

    /// <summary>The stored properties of the nearest class that all these objects are of.</summary>
    public static ModelProperty[] Shared(params object[] versions)
    {
        var type = versions[0].GetType();
        while (!Array.TrueForAll(versions, type.IsInstanceOfType))
        {
            type = type.BaseType!;
        }

        return Array.FindAll(Of(type), property => property.IsStored);
    }

    /// <summary>Makes "Delivery date" of <c>DeliveryDate</c>.</summary>
    public static string Humanize(string name) => WordStart().Replace(name, start => " " + start.Value.ToLowerInvariant());

    public object? Read(object owner) => _field is null ? Info.GetValue(owner) : _field.GetValue(owner);

    /// <summary>Null gives a value type its default.</summary>
    public void Write(object owner, object? value)
    {
        if (Info.CanWrite)
        {
            Info.SetValue(owner, value, BindingFlags.DoNotWrapExceptions, null, null, null);
        }
        else
        {
            _field!.SetValue(owner, value);
        }
    }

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
