namespace ActorReactive.Web.Inspection.Recording;

/// <summary>Marks the inspector's own page, which it neither lists nor records.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class UnlistedAttribute : Attribute;
