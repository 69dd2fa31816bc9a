using System.Runtime.CompilerServices;

namespace ActorReactive.Pages.Components;

/// <summary>Whether a row's item or a component's props are what they were, so that its render can be skipped.</summary>
internal static class InputEquality<T>
{
    // A class that can change and has an Equals of its own, as entities do, mostly compares ids. It would pass a changed row for the same.
    private static readonly bool IsEntity = typeof(T).IsClass && typeof(T).Namespace?.Split('.')[0] != nameof(System)
        && typeof(T).GetMethod(nameof(Equals), [typeof(object)])?.IsDefined(typeof(CompilerGeneratedAttribute), false) == false
        && Array.Exists(typeof(T).GetProperties(), property => property.SetMethod?.ReturnParameter.GetRequiredCustomModifiers() is []);

    public static bool Same(T? left, T? right) => IsEntity ? ReferenceEquals(left, right) : EqualityComparer<T>.Default.Equals(left, right);
}
