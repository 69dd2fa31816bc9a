using System.Collections.Specialized;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace ActorReactive.Graph;

/// <summary>A chain of properties and fields, taken from an expression such as <c>user => user.Address.City</c>.</summary>
internal readonly struct MemberPath
{
    private readonly LambdaExpression _path;
    private readonly List<MemberInfo> _steps = [];

    public MemberPath(LambdaExpression path)
    {
        ArgumentNullException.ThrowIfNull(path);
        _path = path;
        var expression = path.Body;
        for (; expression is MemberExpression member; expression = member.Expression)
        {
            _steps.Insert(0, member.Member);
        }

        if (expression != path.Parameters[0] || _steps.Count == 0)
        {
            throw new ArgumentException($"{path} is not a path of properties or fields, such as user => user.Address.City. Do any other work outside the expression.", nameof(path));
        }
    }

    public object? Read(object root)
    {
        var value = Get(Owner(root), _steps[^1]);
        if (value is INotifyCollectionChanged)
        {
            MemberTracker.DependOn(value, MemberTracker.Contents);
        }

        return value;
    }

    public void Write(object root, object? value)
    {
        var member = _steps[^1];
        if (!IsWritable(member))
        {
            throw new ArgumentException($"{_path} cannot be set: {member.Name} is read-only or belongs to a struct. Set the member that holds it instead.");
        }

        var path = this;
        var (owner, current) = ReactiveScope.Untracked(() => path.Owner(root) is var found ? (found, Get(found, member)) : default);
        if (TolerantComparer<object?>.Instance.Equals(current, value))
        {
            return;
        }

        // One batch with any event that the setter raises. The mark comes first, so a forbidden write leaves the object alone.
        ReactiveScope.Batch(() =>
        {
            MemberTracker.MarkWritten(owner, member.Name);
            (member as FieldInfo)?.SetValue(owner, value);
            (member as PropertyInfo)?.SetValue(owner, value, BindingFlags.DoNotWrapExceptions, null, null, null);
        });
    }

    private static bool IsWritable(MemberInfo member) =>
        !member.DeclaringType!.IsValueType
        && (member is FieldInfo { IsInitOnly: false }
            || (member is PropertyInfo { SetMethod: { IsPrivate: false } setter } && !setter.ReturnParameter.GetRequiredCustomModifiers().Contains(typeof(IsExternalInit))));

    private static object? Get(object owner, MemberInfo member)
    {
        // Depend first: a change between the two would otherwise be missed.
        MemberTracker.DependOn(owner, member.Name);
        return member is PropertyInfo property ? property.GetValue(owner, BindingFlags.DoNotWrapExceptions, null, null, null) : ((FieldInfo)member).GetValue(owner);
    }

    private object Owner(object root)
    {
        for (var i = 0; i < _steps.Count - 1; i++)
        {
            root = Get(root, _steps[i]) ?? throw new InvalidOperationException($"{_steps[i].Name} is null in {_path}. Use Child, which returns null for a missing object.");
        }

        return root;
    }
}
