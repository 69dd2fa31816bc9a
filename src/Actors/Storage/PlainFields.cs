using System.Linq.Expressions;
using System.Reflection;

namespace ActorReactive.Storage;

/// <summary>Compares an object's numbers, strings and the like in one compiled step. Boxing each would slow a write by a fifth.</summary>
/// <param name="AreEqual">False if one of them differs, or may.</param>
/// <param name="Rest">The other fields.</param>
internal sealed record PlainFields(Func<object, object, bool> AreEqual, FieldInfo[] Rest)
{
    private static readonly Type[] Others = [typeof(Guid), typeof(TimeSpan), typeof(DateOnly), typeof(TimeOnly)];

    public static PlainFields Of(Type type, FieldInfo[] fields)
    {
        var (value, copy) = (Expression.Parameter(typeof(object)), Expression.Parameter(typeof(object)));
        var all = fields.Where(IsPlain).Select(field => Expression.Equal(Read(value, field), Read(copy, field))).Aggregate((Expression)Expression.Constant(true), Expression.AndAlso);
        return new(Expression.Lambda<Func<object, object, bool>>(all, value, copy).Compile(), [.. fields.Where(field => !IsPlain(field))]);

        Expression Read(Expression owner, FieldInfo field) => Expression.Field(Expression.Convert(owner, type), field);
    }

    private static bool IsPlain(FieldInfo field) =>
        (Nullable.GetUnderlyingType(field.FieldType) ?? field.FieldType) is var type && (Type.GetTypeCode(type) is (>= TypeCode.Boolean and <= TypeCode.Decimal) or TypeCode.String || Others.Contains(type));
}
