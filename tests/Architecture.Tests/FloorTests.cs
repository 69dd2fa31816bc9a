namespace ActorReactive.Tests.Floors;

/// <summary>The rules of docs/architecture.md, over every project under src.</summary>
public sealed class FloorTests
{
    // From the ground up. Names on one line share a floor.
    private static readonly string[] Floors =
    [
        "src/Analyzers src/CodeFixes",
        "src/Dom",
        "src/Actors/Settings src/Actors/Storage",
        "src/Actors/Lifetime",
        "src/Actors/Graph",
        "src/Actors/Sources",
        "src/Actors/Pages",
        "src/Actors/Features",
        "src/Actors/Hosting",
        "src/Web src/State",
        "src/Data src/Controls",
        "src/Host",
    ];

    private static readonly Codebase Code = new([.. Checkout.Files("src", "*.csproj").Select(file => $"src/{Path.GetFileName(Path.GetDirectoryName(file))}")]);

    [Fact]
    public void No_two_folders_use_each_other() => AssertNone(FolderCycles.In(Code));

    [Fact]
    public void Every_folder_is_on_a_floor() => AssertNone(Code.Types.Select(type => type.Folder).Where(folder => FloorOf(folder) < 0));

    [Fact]
    public void Nothing_uses_a_floor_above_its_own() => AssertNone(Code.Uses.Where(use => FloorOf(use.To.Folder) > FloorOf(use.From.Folder)));

    [Fact]
    public void Features_and_components_reach_a_session_only_through_its_seam() =>
        AssertNone(UsesOf("src/Actors/Features").Concat(UsesOf("src/Actors/Pages/Components")).Where(use => IsIn(use.To.Folder, "src/Actors/Pages/Sessions")));

    [Theory]
    [InlineData("src/Actors/Graph/Store", "Akka")]
    [InlineData("src/Dom", "Akka")]
    [InlineData("src/Dom", "Microsoft.AspNetCore")]
    [InlineData("src/Actors", "Microsoft.AspNetCore")]
    [InlineData("src/Actors", "Microsoft.EntityFrameworkCore")]
    public void A_lower_floor_does_without_the_packages_of_those_above(string folder, string package) =>
        AssertNone(UsesOf(folder).Where(use => $"{use.To.Namespace}.".StartsWith($"{package}.", StringComparison.Ordinal)));

    [Fact]
    public void The_floors_above_Web_and_State_can_use_public_API_only()
    {
        var outsiders = Code.Assemblies.Where(project => FloorOf(project.Key) > FloorOf("src/Web")).Select(project => project.Value).ToList();
        Assert.Contains("ActorReactive.Host", outsiders);
        AssertNone(Code.Assemblies.Values.SelectMany(assembly => FriendsOf(assembly).Intersect(outsiders).Select(friend => $"{assembly} shows its internals to {friend}")));
    }

    [Fact]
    public void A_library_shows_its_internals_only_to_libraries_that_use_them() => AssertNone(
        from owner in Code.Assemblies
        from friend in Code.Assemblies.IntersectBy(FriendsOf(owner.Value), project => project.Value)
        where !UsesOf(friend.Key).Any(use => IsIn(use.To.Folder, owner.Key) && !use.To.IsPublic) || friend.Key == owner.Key
        select $"{owner.Value} shows its internals to {friend.Value}");

    [Fact]
    public void Internal_types_of_the_core_take_their_folders_namespace() => AssertNone(
        from type in Code.Types
        where type is { IsPublic: false, Project: "src/Dom" or "src/Actors" }
        let wanted = type.Folder.Replace("src/Actors", "ActorReactive").Replace("src", "ActorReactive").Replace('/', '.')
        where type.Namespace != wanted
        select $"{type.Folder}/{type.Name} is in {type.Namespace}");

    [Fact]
    public void A_planted_cycle_is_found_however_its_steps_are_written()
    {
        const string Planted = "tests/Architecture.Tests/Planted";
        Assert.Equal(
            [
                $"{Planted}/Awaiting/Awaiter uses {Planted}/Capturing/Capturer",
                $"{Planted}/Capturing/Capturer uses {Planted}/Counting/Counter",
                $"{Planted}/Counting/Counter uses {Planted}/Holding/Holder",
                $"{Planted}/Holding/Holder uses {Planted}/Awaiting/Awaiter",
            ],
            FolderCycles.In(new("tests/Architecture.Tests")).Order(StringComparer.Ordinal));
    }

    private static bool IsIn(string folder, string outer) => $"{folder}/".StartsWith($"{outer}/", StringComparison.Ordinal);

    private static int FloorOf(string folder) => Array.FindIndex(Floors, floor => floor.Split(' ').Any(name => IsIn(folder, name)));

    // A rule about a folder that has been renamed would otherwise pass for ever.
    private static List<Use> UsesOf(string folder)
    {
        var uses = Code.Uses.Where(use => IsIn(use.From.Folder, folder)).ToList();
        Assert.True(uses.Count > 0, $"There is no code in {folder}.");
        return uses;
    }

    private static string[] FriendsOf(string assembly)
    {
        using var module = Codebase.Open(assembly);
        return [.. module.Assembly.CustomAttributes.Where(attribute => attribute.AttributeType.Name == "InternalsVisibleToAttribute").Select(attribute => (string)attribute.ConstructorArguments[0].Value)];
    }

    // Assert.Empty would show only the first few, cut short.
    private static void AssertNone<T>(IEnumerable<T> faults)
    {
        var report = string.Join('\n', faults.Select(fault => fault.ToString()).Distinct().Order(StringComparer.Ordinal));
        Assert.True(report == "", report);
    }
}
