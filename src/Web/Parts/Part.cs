using ActorReactive.Storage;

namespace ActorReactive.Web.Parts;

/// <summary>One live component in a view of the application's own.</summary>
/// <param name="Id">The id of its element.</param>
/// <param name="Component">Its class.</param>
/// <param name="Props">What it is given, as JSON. The first render reads that too, so it sees what a restart would.</param>
internal sealed record Part(string Id, Type Component, string? Props)
{
    public const string Tag = "live-component";

    /// <summary>Null for a component that takes none.</summary>
    public static Type? PropsTypeOf(Type? component) =>
        component is null ? null : component.IsGenericType && component.GetGenericTypeDefinition() == typeof(Component<>) ? component.GenericTypeArguments[0] : PropsTypeOf(component.BaseType);

    /// <exception cref="InvalidOperationException">The type is no component, or the props do not fit it or would not survive as JSON.</exception>
    public static Part Of(string id, Type? component, object? props, ValueCodec codec)
    {
        if (component is not { IsAbstract: false, ContainsGenericParameters: false } || !component.IsAssignableTo(typeof(Component)))
        {
            throw new InvalidOperationException($"<{Tag}> needs type=\"typeof(...)\" with a class that derives from Component, but was given {component?.Name ?? "none"}.");
        }

        var type = PropsTypeOf(component);
        if (type is null ? props is not null : !type.IsInstanceOfType(props))
        {
            throw new InvalidOperationException($"{component.Name} takes {(type is null ? "no props" : $"props of the type {type.Name}")}, but <{Tag}> gives it {props?.GetType().Name ?? "none"}.");
        }

        try
        {
            return new(id, component, type is null ? null : PartProps.Write(codec, type, props!));
        }
        catch (NotStorableException error)
        {
            throw new InvalidOperationException($"The props of {component.Name} cannot be kept for a restart. {error.Message}", error);
        }
    }
}
