using System.Collections;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;
using ActorReactive.Sources.Collections;

namespace ActorReactive.Sources.Objects;

/// <summary>A chain of properties, fields and indexes, taken from an expression such as <c>user => user.Addresses[0].City</c>.</summary>
internal readonly struct MemberPath
{
    private readonly LambdaExpression _path;

    public MemberPath(LambdaExpression path)
    {
        ArgumentNullException.ThrowIfNull(path);
        _path = path;
        if (Step.Of(path.Body) is null || !IsPath(path.Body))
        {
            throw new ArgumentException(
                $"{path} is not a path of properties, fields or indexes, such as user => user.Addresses[0].City. Do any other work outside the expression.", nameof(path));
        }
    }

    public object? Read(object root)
    {
        var value = Evaluate(_path.Body, root);
        if (value is IEnumerable)
        {
            MemberTracker.DependOn(value, MemberTracker.Contents);
        }

        return value;
    }

    public void Write(object root, object? value)
    {
        var (path, step) = (this, Step.Of(_path.Body)!.Value);
        if (!step.IsWritable)
        {
            throw new ArgumentException($"{_path} cannot be set: {step.Name} is read-only or belongs to a struct. Set the member that holds it instead.");
        }

        var (owner, index) = ReactiveScope.Untracked(() => path.Locate(step, root));
        if (ReactiveScope.Untracked(() => step.Holds(owner, index, value)))
        {
            return;
        }

        // One batch with any event that the setter raises. The mark comes first, so a forbidden write leaves the object alone.
        ReactiveScope.Batch(() =>
        {
            MemberTracker.MarkWritten(owner, step.Aspect(owner, index));
            if (index.Length > 0)
            {
                MemberTracker.MarkWritten(owner, MemberTracker.Contents);
            }

            step.Set(owner, index, value);
        });
    }

    private static Expression WithoutCasts(Expression expression) =>
        expression is UnaryExpression { NodeType: ExpressionType.Convert or ExpressionType.TypeAs, Method: null, Type.IsValueType: false } cast ? WithoutCasts(cast.Operand) : expression;

    private bool IsPath(Expression expression) => WithoutCasts(expression) == _path.Parameters[0] || (Step.Of(expression) is { } step && IsPath(step.Owner));

    private object? Evaluate(Expression expression, object root)
    {
        if (WithoutCasts(expression) == _path.Parameters[0])
        {
            return root;
        }

        var step = Step.Of(expression)!.Value;
        var (owner, index) = Locate(step, root);

        // Depend first: a change between the two would otherwise be missed.
        MemberTracker.DependOn(owner, step.Aspect(owner, index));
        if (owner is IEnumerable)
        {
            MemberTracker.DependOn(owner, index.Length > 0 ? MemberTracker.Announced : MemberTracker.Contents);
        }

        return step.Get(owner, index);
    }

    private (object Owner, object?[] Index) Locate(Step step, object root)
    {
        var owner = Evaluate(step.Owner, root)
            ?? throw new InvalidOperationException($"{Step.Of(step.Owner)?.Name} is null in {_path}. Use Child, which returns null for a missing object.");
        var index = new object?[step.Index.Count];
        for (var i = 0; i < index.Length; i++)
        {
            index[i] = IsPath(step.Index[i]) ? Evaluate(step.Index[i], root) : Compute(step.Index[i], root);
        }

        return (owner, index);
    }

    // An index such as i + 1 or user.Count - 1. The paths inside it are tracked too.
    private object? Compute(Expression index, object root)
    {
        var path = this;
        return index is ConstantExpression constant
            ? constant.Value
            : Expression.Lambda<Func<object?>>(Expression.Convert(new PathReader(path, root).Visit(index)!, typeof(object))).Compile(preferInterpretation: true)();
    }

    private sealed class PathReader(MemberPath path, object root) : ExpressionVisitor
    {
        public override Expression? Visit(Expression? node) => node is not null && path.IsPath(node) ? Expression.Constant(path.Evaluate(node, root), node.Type) : base.Visit(node);
    }

    /// <summary>One link of a path. Without a member, it is an element of an array.</summary>
    private readonly record struct Step(Expression Owner, MemberInfo? Member, IReadOnlyList<Expression> Index)
    {
        public string Name => Member?.Name ?? "the element";

        public bool IsWritable =>
            Member is null
            || (!Member.DeclaringType!.IsValueType
                && (Member is FieldInfo { IsInitOnly: false }
                    || (Member is PropertyInfo { SetMethod: { IsPrivate: false } setter } && !setter.ReturnParameter.GetRequiredCustomModifiers().Contains(typeof(IsExternalInit)))));

        public static Step? Of(Expression expression) => WithoutCasts(expression) switch
        {
            MemberExpression { Expression: { } owner } member => new(owner, member.Member, []),
            UnaryExpression { NodeType: ExpressionType.ArrayLength } length => new(length.Operand, typeof(Array).GetProperty(nameof(Array.Length)), []),
            BinaryExpression { NodeType: ExpressionType.ArrayIndex } element => new(element.Left, null, [element.Right]),
            MethodCallExpression { Object: { Type.IsArray: true } array, Method.Name: "Get" } call => new(array, null, call.Arguments),
            MethodCallExpression { Object: { } owner, Method.IsSpecialName: true } call
                when Array.Find(call.Method.DeclaringType!.GetProperties(), property => property.GetMethod == call.Method) is { } indexer => new(owner, indexer, call.Arguments),
            _ => null,
        };

        // Positions of a list are told apart. Other keys are not, as only their collection knows which are equal.
        public string Aspect(object owner, object?[] index) => index.Length == 0 ? Name : owner is IList && index is [int position] ? $"[{position}]" : MemberTracker.Contents;

        public object? Get(object owner, object?[] index) => Member switch
        {
            PropertyInfo property => property.GetValue(owner, BindingFlags.DoNotWrapExceptions, null, index, null),
            FieldInfo field => field.GetValue(owner),
            _ => ((Array)owner).GetValue(Positions(index)),
        };

        public bool Holds(object owner, object?[] index, object? value)
        {
            try
            {
                return TolerantComparer<object?>.Instance.Equals(Get(owner, index), value);
            }
            catch (KeyNotFoundException) when (index.Length > 0)
            {
                return false;
            }
        }

        public void Set(object owner, object?[] index, object? value)
        {
            (Member as FieldInfo)?.SetValue(owner, value);
            (Member as PropertyInfo)?.SetValue(owner, value, BindingFlags.DoNotWrapExceptions, null, index, null);
            (Member is null ? (Array)owner : null)?.SetValue(value, Positions(index));
        }

        private static int[] Positions(object?[] index) => Array.ConvertAll(index, position => (int)position!);
    }
}
