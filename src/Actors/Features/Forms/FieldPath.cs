using System.Linq.Expressions;
using System.Reflection;

namespace ActorReactive.Features.Forms;

/// <summary>The way from a model to one of its fields, such as <c>Address.City</c>. Immutable.</summary>
internal sealed class FieldPath
{
    private static readonly Func<object, object> ShallowCopy =
        typeof(object).GetMethod(nameof(MemberwiseClone), BindingFlags.Instance | BindingFlags.NonPublic)!.CreateDelegate<Func<object, object>>();

    private readonly ModelProperty[] _steps;

    private FieldPath(string name, ModelProperty[] steps) => (Name, _steps) = (name, steps);

    public string Name { get; }

    public ModelProperty Property => _steps[^1];

    public static FieldPath Of(LambdaExpression field)
    {
        ArgumentNullException.ThrowIfNull(field);
        List<string> names = [];
        var at = field.Body is UnaryExpression { NodeType: ExpressionType.Convert } conversion ? conversion.Operand : field.Body;
        for (; at is MemberExpression { Member: PropertyInfo } step; at = step.Expression)
        {
            names.Insert(0, step.Member.Name);
        }

        return (at is ParameterExpression ? Find(at.Type, string.Join('.', names)) : null)
            ?? throw new ArgumentException($"{field} is not a field. Name a public property that has set or init, as in order => order.Name or order => order.Address.City.", nameof(field));
    }

    public static FieldPath? Find(Type model, string name)
    {
        List<ModelProperty> steps = [];
        foreach (var part in name.Split('.'))
        {
            if (Array.Find(ModelProperty.Of(steps is [.., var last] ? last.ValueType : model), property => property.Info.Name == part) is not { Info.CanWrite: true } step)
            {
                return null;
            }

            steps.Add(step);
        }

        return new(name, [.. steps]);
    }

    public object? Read(object model) => _steps.Aggregate((object?)model, (owner, step) => owner is null ? null : step.Info.GetValue(owner));

    /// <summary>A copy of the model with this field changed. Null gives a value type its default.</summary>
    public object With(object model, object? value) => With(model, 0, value);

    private object With(object? owner, int depth, object? value)
    {
        var info = _steps[depth].Info;
        var copy = owner is null ? Activator.CreateInstance(_steps[depth - 1].ValueType)! : ShallowCopy(owner);
        info.SetValue(copy, depth == _steps.Length - 1 ? value : With(info.GetValue(copy), depth + 1, value), BindingFlags.DoNotWrapExceptions, null, null, null);
        return copy;
    }
}
