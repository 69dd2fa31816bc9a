using System.Reflection;
using ActorReactive.Pages.Components;
using ActorReactive.Pages.Regions;

namespace ActorReactive.Web.Inspection.Recording;

/// <summary>Names regions as their authors would: by class, or by the method that their function is written in.</summary>
internal static class RegionText
{
    public static string NameOf(Region region) => region.View switch
    {
        PageView { Kind: Type page } => ValueText.NameOf(page),
        Component component => ValueText.NameOf(component.GetType()),
        BoundaryView boundary => boundary.CatchesErrors ? "error boundary" : "loading boundary",
        _ when IsRow(region) => "row",
        _ when region.View.GetType().Name == typeof(RepeatView<>).Name => "repeat",
        _ => "region",
    };

    public static string DetailOf(Region region) => region.View switch
    {
        PageView => "page",
        Component => "component",
        { Kind: MethodInfo method } => NameOf(method),
        _ => "",
    };

    /// <summary>The name and, where that is only a kind, the method, as in "region in Document".</summary>
    public static string Describe(Region region) =>
        NameOf(region) is var name and not "repeat" && region.View.Kind is MethodInfo method ? $"{name} in {NameOf(method).Split('.')[^1]}" : NameOf(region);

    /// <summary>The class and method in the source, for a lambda or an async method too.</summary>
    public static string NameOf(MethodBase method)
    {
        var (name, type) = (method.Name, method.DeclaringType);
        for (; type is { Name: ['<', ..], DeclaringType: not null }; type = type.DeclaringType)
        {
            name = name == "MoveNext" ? type.Name : name;
        }

        name = name.TrimStart('<', '.').Split('>')[0];
        return type is null ? name : $"{ValueText.NameOf(type)}.{name}";
    }

    private static bool IsRow(Region region) => region.View.GetType().Name == typeof(RowView<>).Name;
}
