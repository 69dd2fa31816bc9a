namespace ExistingApp;

/// <summary>Scoped, and set by middleware.</summary>
public sealed class Tenant
{
    public string Name { get; set; }
}
