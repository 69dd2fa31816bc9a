using System.Reflection;

namespace ActorReactive.Dom.Diff;

/// <summary>A handler without its target. A delegate takes 64 bytes, and all but the target is the same in every row of a list.</summary>
internal sealed record HandlerCode(Type DelegateType, MethodInfo Method)
{
    /// <summary>Takes a handler's cell apart, or gives null if binding the parts again might not call the same code.</summary>
    public static SplitHandler? Split(object cell) =>
        cell is Delegate { HasSingleTarget: true, Target: { } target, Method: { IsStatic: false, IsVirtual: false, IsGenericMethod: false, DeclaringType.IsValueType: false } method }
            ? new(new(cell.GetType(), method), target)
            : cell as SplitHandler;
}

/// <summary>Stands for a delegate in a packed tree. Binding is slow, so it waits for an event.</summary>
internal sealed class SplitHandler(HandlerCode code, object target)
{
    public HandlerCode Code => code;

    public object Target => target;

    public Delegate Bind() => code.Method.CreateDelegate(code.DelegateType, target);
}
