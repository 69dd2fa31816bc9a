using System.Reflection;
using System.Runtime.CompilerServices;

namespace ActorReactive.Pages.Regions;

/// <summary>The callbacks of pages and components. Each is named as its method is.</summary>
[Flags]
internal enum Stage
{
    WillMount = 1,
    DidMount = 2,
    WillUpdate = 4,
    DidUpdate = 8,
    WillUnmount = 16,
}

/// <summary>A view with a user's object behind it.</summary>
internal interface ILifecycle
{
    /// <summary>The page or component.</summary>
    object Owner { get; }

    /// <summary>Whether it holds something even if it failed to mount.</summary>
    bool IsAlwaysReleased => false;

    void Notify(Stage stage);

    /// <summary>It is about to be unmounted, whether or not it ever started.</summary>
    void Leaving()
    {
    }

    ValueTask ReleaseAsync();
}

/// <summary>Looks at a page or component class to see which callbacks it needs.</summary>
internal static class Lifecycle
{
    private static readonly ConditionalWeakTable<Type, StrongBox<Stage>> Overrides = [];

    /// <summary>A "did" callback costs an immediate acknowledgement from the browser, so only an override asks for one.</summary>
    public static bool Wants(this ILifecycle view, Stage stage) => (Overrides.GetOrAdd(view.Owner.GetType(), FindOverrides).Value & stage) != 0;

    public static void ForgetOverrides() => Overrides.Clear();

    public static ValueTask DisposeAsync(object? owner)
    {
        if (owner is IAsyncDisposable disposable)
        {
            return disposable.DisposeAsync();
        }

        (owner as IDisposable)?.Dispose();
        return default;
    }

    private static StrongBox<Stage> FindOverrides(Type type) =>
        new(Enum.GetValues<Stage>()
            .Where(stage => type.GetMethod(stage.ToString(), BindingFlags.Instance | BindingFlags.NonPublic, Type.EmptyTypes) is { } method
                && method.DeclaringType != method.GetBaseDefinition().DeclaringType)
            .Aggregate(default(Stage), (all, stage) => all | stage));
}
