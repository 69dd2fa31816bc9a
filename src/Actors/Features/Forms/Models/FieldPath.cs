using System.Linq.Expressions;
using System.Reflection;
using System.Text.RegularExpressions;

namespace ActorReactive.Features.Forms.Models;

/// <summary>The way from a model to one of its fields, such as <c>Address.City</c> or <c>Lines[2].Quantity</c>, where 2 is a row's key. Immutable.</summary>
internal sealed partial class FieldPath
{
    private readonly FieldPath? _owner;
    private readonly string? _rowKey;

    private FieldPath(FieldPath? owner, ModelProperty property, string? rowKey)
    {
        (_owner, Property, _rowKey) = (owner, property, rowKey);
        Name = rowKey is not null ? $"{owner!.Name}[{rowKey}]" : owner is null ? property.Info.Name : $"{owner.Name}.{property.Info.Name}";
    }

    public string Name { get; }

    public ModelProperty Property { get; }

    /// <param name="field">Names the field, with rows by their present places.</param>
    /// <param name="rowsOf">Gives a collection's rows.</param>
    public static FieldPath Of(LambdaExpression field, Func<FieldPath, KeyedRows> rowsOf) => Of(field, (list, place) =>
        rowsOf(list).Keys is var keys && Evaluate(place) is int index && index >= 0 && index < keys.Length ? keys[index]
        : throw new ArgumentOutOfRangeException(nameof(field), $"{list.Name} has {keys.Length} rows, and so none at {Evaluate(place)}."));

    /// <summary>The name that a field has in whichever row, such as <c>Lines[].Quantity</c>.</summary>
    public static string ShapeOf(LambdaExpression field) => Of(field, (_, _) => "").Name;

    public static string ShapeOf(string name) => RowKey().Replace(name, "[]");

    public static FieldPath? Find(Type model, string name)
    {
        FieldPath? path = null;
        foreach (var part in name.Split('.').Select(part => part.Split('[', ']')))
        {
            path = Step(path, path?.Property.ValueType ?? model, part[0]);
            path = part is [_] ? path : part is [_, var key, ""] ? path?.Row(key) : null;
            if (path is null)
            {
                break;
            }
        }

        return path;
    }

    /// <summary>Null unless this is a collection.</summary>
    public FieldPath? Row(string key) => Property.RowType is null ? null : new(this, Property.Row, key);

    /// <summary>False once a row on the way has been removed.</summary>
    public bool IsIn(object model, RowKeys keys) =>
        _owner is null || (_owner.IsIn(model, keys) && (_rowKey is null || _owner.RowsIn(model, keys).IndexOf(_rowKey) >= 0));

    public KeyedRows RowsIn(object model, RowKeys keys) => keys.Of(Name, Read(model, keys));

    public object? Read(object model, RowKeys keys) =>
        _rowKey is not null ? (_owner!.RowsIn(model, keys) is var rows && rows.IndexOf(_rowKey) is >= 0 and var index ? rows.Items[index] : null)
        : (_owner is null ? model : _owner.Read(model, keys)) is { } owner ? (Property.Info.CanWrite ? Property.Info.GetValue(owner) : Property.Read(owner))
        : null;

    /// <summary>A copy of the model with this field changed. Null gives a value type its default.</summary>
    public object With(object model, RowKeys keys, object? value)
    {
        if (_rowKey is not null)
        {
            var rows = _owner!.RowsIn(model, keys);
            return _owner.With(model, keys, ModelRows.Build(_owner.Property, rows.Items.Select((row, index) => rows.Keys[index] == _rowKey ? value : row)));
        }

        var copy = (_owner is null ? model : _owner.Read(model, keys)) is { } owner ? ModelCopy.Shallow(owner) : Activator.CreateInstance(_owner!.Property.ValueType)!;
        Property.Write(copy, value);
        return _owner is null ? copy : _owner.With(model, keys, copy);
    }

    private static FieldPath Of(LambdaExpression field, Func<FieldPath, Expression, string> keyAt)
    {
        ArgumentNullException.ThrowIfNull(field);
        FieldPath? Follow(Expression? at) => at switch
        {
            UnaryExpression { NodeType: ExpressionType.Convert } conversion => Follow(conversion.Operand),
            MemberExpression { Member: PropertyInfo, Expression: ParameterExpression model } step => Step(null, model.Type, step.Member.Name),
            MemberExpression { Member: PropertyInfo } step => Follow(step.Expression) is { } owner ? Step(owner, owner.Property.ValueType, step.Member.Name) : null,
            BinaryExpression { NodeType: ExpressionType.ArrayIndex } index => RowAt(index.Left, index.Right),
            MethodCallExpression { Method.Name: "get_Item", Arguments: [var place] } index => RowAt(index.Object, place),
            MethodCallExpression { Method.Name: nameof(Enumerable.ElementAt), Arguments: [var list, var place] } => RowAt(list, place),
            _ => null,
        };
        FieldPath? RowAt(Expression? list, Expression place) => place.Type == typeof(int) && Follow(list) is { Property.RowType: not null } rows ? rows.Row(keyAt(rows, place)) : null;
        return Follow(field.Body) ?? throw new ArgumentException(
            $"{field} is not a field. Name a public property that has set or init, as in order => order.Name, order => order.Address.City or order => order.Lines[i].Quantity.", nameof(field));
    }

    private static FieldPath? Step(FieldPath? owner, Type type, string name) =>
        Array.Find(ModelProperty.Of(type), property => property.Info.Name == name) is { IsStored: true } step ? new(owner, step, null) : null;

    // Compiling costs far more than a render should, and a place is nearly always a captured variable or its property.
    private static object? Evaluate(Expression? value) => value switch
    {
        null => null,
        ConstantExpression constant => constant.Value,
        MemberExpression { Member: FieldInfo field } member => field.GetValue(Evaluate(member.Expression)),
        MemberExpression { Member: PropertyInfo property } member => property.GetValue(Evaluate(member.Expression)),
        ParameterExpression => throw new ArgumentException("The place of a row cannot be worked out from the model. Compute it first, and use a variable."),
        _ => Expression.Lambda<Func<object>>(Expression.Convert(value, typeof(object))).Compile(preferInterpretation: true)(),
    };

    [GeneratedRegex(@"\[[^\]]*\]")]
    private static partial Regex RowKey();
}
