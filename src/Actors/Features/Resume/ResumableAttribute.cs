using System.Runtime.CompilerServices;

namespace ActorReactive;

/// <summary>
/// Keeps a page's state through a restart of the server. The reactive variables and collections that the page and
/// its components create and hold in fields are saved as JSON, sealed, and kept by the tab. On any other class,
/// it says that a field of that class holds more such fields.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
public sealed class ResumableAttribute : Attribute
{
    private static readonly ConditionalWeakTable<Type, StrongBox<bool>> Known = [];

    internal static bool IsOn(Type type) => Known.GetOrAdd(type, static type => new(type.IsDefined(typeof(ResumableAttribute), inherit: true))).Value;

    internal static void ForgetTypes() => Known.Clear();
}

/// <summary>Leaves a field or auto-property out of a resumable page's checkpoint.</summary>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property)]
public sealed class NotResumableAttribute : Attribute;
