using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using Mono.Cecil;

namespace ActorReactive.Tests.Floors;

/// <summary>A top-level type, and the folder of its file from the repository's root, such as <c>src/Actors/Graph</c>.</summary>
internal sealed record Declared(string Name, string Namespace, string Folder, bool IsPublic)
{
    public string Project => string.Join('/', Folder.Split('/')[..2]);
}

/// <summary>One type's use of another. The folder of a package's type is empty.</summary>
internal sealed record Use(Declared From, Declared To)
{
    public override string ToString() => $"{From.Folder}/{From.Name} uses {(To.Folder == "" ? To.Namespace + "." : To.Folder + "/")}{To.Name}";
}

/// <summary>
/// Which type uses which. Public types share one namespace, so a type's folder comes from its source file.
/// ArchUnitNET reads the compiled code, and two things that it cannot see in an optimised build are added.
/// </summary>
internal sealed partial class Codebase
{
    private readonly Dictionary<(string Assembly, string Name), Declared> _types = [];
    private readonly HashSet<Use> _uses = [];

    public Codebase(params string[] projects)
    {
        Assemblies = projects.ToDictionary(project => project, project => Path.GetFileNameWithoutExtension(Assert.Single(Directory.GetFiles(Checkout.PathOf(project), "*.csproj"))));
        var sources = projects.SelectMany(project => Checkout.Files(project, "*.cs").Select(file => Read(file, Assemblies[project]))).ToList();
        var loader = new ArchLoader();
        foreach (var assembly in Assemblies.Values)
        {
            loader.LoadFilteredDirectory(AppContext.BaseDirectory, $"{assembly}.dll");
            AddStateMachines(assembly);
        }

        foreach (var type in loader.Build().Types)
        {
            foreach (var target in type.Dependencies.SelectMany(use => use.TargetGenericArguments.SelectMany(Flatten).Append(use.Target)).Where(target => !target.IsGenericParameter))
            {
                Add(Find(type.Assembly.Name, type.FullName), target.Assembly?.Name, target.FullName);
            }
        }

        sources.ForEach(source => AddConstants(source.Types, source.Text));
    }

    /// <summary>The name of each project's assembly, by its folder.</summary>
    public Dictionary<string, string> Assemblies { get; }

    public IEnumerable<Declared> Types => _types.Values;

    public IEnumerable<Use> Uses => _uses;

    public static ModuleDefinition Open(string assembly) => ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, $"{assembly}.dll"));

    private static IEnumerable<IType> Flatten(GenericArgument argument) => argument.GenericArguments.SelectMany(Flatten).Append(argument.Type);

    private static IEnumerable<TypeReference> Mentioned(object operand) => operand switch
    {
        GenericInstanceType type => type.GenericArguments.Append(type.ElementType).SelectMany(Mentioned),
        TypeSpecification type => Mentioned(type.ElementType),
        Mono.Cecil.GenericParameter => [],
        TypeReference type => [type],
        GenericInstanceMethod method => method.GenericArguments.Append(method.DeclaringType).SelectMany(Mentioned),
        MemberReference member => Mentioned(member.DeclaringType),
        _ => [],
    };

    [GeneratedRegex(@"^(?<access>public |internal |file )?(?:(?:abstract|sealed|static|partial|readonly|ref|unsafe) )*(?:class|struct|interface|enum|record(?: struct| class)?|delegate \S+) (?<name>\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"^namespace ([\w.]+)", RegexOptions.Multiline)]
    private static partial Regex NamespaceLine();

    [GeneratedRegex(@"^using ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex UsingLine();

    [GeneratedRegex(@"//.*|""(?:\\.|[^""\\\n])*""|(?<![\w.])(?<type>[A-Z]\w*)\.(?<member>[A-Z]\w*)")]
    private static partial Regex MemberAccess();

    [GeneratedRegex(@"`\d+|[+/<\[&].*")]
    private static partial Regex NestingAndArity();

    private (Declared[] Types, string Text) Read(string file, string assembly)
    {
        var text = File.ReadAllText(file);
        var (space, folder) = (NamespaceLine().Match(text).Groups[1].Value, Path.GetRelativePath(Checkout.Root, Path.GetDirectoryName(file)).Replace('\\', '/'));

        // A file with no namespace holds top-level statements, or attributes of the assembly.
        Declared[] types = space == "" ? [new("Program", "", folder, false)]
            : [.. Declaration().Matches(text).Select(found => new Declared(found.Groups["name"].Value, space, folder, found.Groups["access"].Value == "public "))];
        foreach (var type in types)
        {
            var known = _types.GetValueOrDefault((assembly, $"{space}.{type.Name}".TrimStart('.')), type);
            Assert.True(space == "" || known.Folder == folder, $"{type.Name} is in both {known.Folder} and {folder}.");
            _types[(assembly, $"{space}.{type.Name}".TrimStart('.'))] = known;
        }

        return (types, text);
    }

    // Null for what the compiler or a source generator made, and for a package's type.
    private Declared Find(string assembly, string fullName) => _types.GetValueOrDefault((assembly?.Split(',')[0], NestingAndArity().Replace(fullName, "")));

    private void Add(Declared from, string assembly, string fullName)
    {
        if (from is not null)
        {
            var name = NestingAndArity().Replace(fullName, "");
            var dot = name.LastIndexOf('.');
            _uses.Add(new(from, Find(assembly, name) ?? new(name[(dot + 1)..], name[..Math.Max(dot, 0)], "", true)));
        }
    }

    // An optimised build makes a struct of an async method, and ArchUnitNET does not look inside that.
    private void AddStateMachines(string assembly)
    {
        using var module = Open(assembly);
        foreach (var type in module.GetTypes().Where(type => type.IsNested && type.Name.StartsWith('<')))
        {
            foreach (var target in type.Methods.Where(method => method.HasBody).SelectMany(method => method.Body.Instructions).SelectMany(step => Mentioned(step.Operand)))
            {
                Add(Find(assembly, type.FullName), (target.Scope as AssemblyNameReference)?.Name ?? assembly, target.FullName);
            }
        }
    }

    // The compiler copies the value of a constant or an enum's member, which leaves no trace of its type.
    private void AddConstants(Declared[] users, string text)
    {
        var usings = UsingLine().Matches(text).Select(line => line.Groups[1].Value).ToHashSet();
        foreach (var user in users.Take(1))
        {
            _uses.UnionWith(
                from access in MemberAccess().Matches(text)
                from owner in Constants[(access.Groups["type"].Value, access.Groups["member"].Value)]
                where owner.Project == user.Project && (usings.Contains(owner.Namespace) || $"{user.Namespace}.".StartsWith($"{owner.Namespace}.", StringComparison.Ordinal))
                select new Use(user, owner));
        }
    }

    private ILookup<(string Type, string Member), Declared> Constants => field ??= Assemblies.Values.SelectMany(assembly =>
    {
        using var module = Open(assembly);
        return module.Types.SelectMany(type => type.Fields.Where(member => member.IsLiteral).Select(member => (Owner: Find(assembly, type.FullName), member.Name))).ToList();
    }).Where(constant => constant.Owner is not null).ToLookup(constant => (constant.Owner.Name, constant.Name), constant => constant.Owner);
}
