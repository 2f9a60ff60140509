using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ResearchKit.Tests;

/// <summary>Reads the core's source with the compiler, and checks the rules of docs/architecture.md.</summary>
public class LayerTests
{
    private static readonly string[] Base = ["Common", "Modeling", "Programs", "Solvers", "Samples"];

    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Common"] = [],
        ["Modeling"] = ["Common"],
        ["Samples"] = ["Common"],
        ["Programs"] = ["Common"],
        ["Solvers"] = ["Common", "Programs"],
        ["Sets"] = Base,
        ["Criteria"] = [.. Base, "Sets"],
        ["Reductions"] = [.. Base, "Sets", "Criteria"],
        ["Methods"] = [.. Base, "Sets", "Criteria", "Reductions"],
        ["Planning"] = [.. Base, "Sets", "Criteria", "Reductions", "Methods"],
        ["Results"] = [.. Base, "Sets", "Criteria", "Reductions", "Methods", "Planning"],
        ["Files"] = ["Common", "Modeling", "Samples", "Sets", "Criteria"],
    };

    private static readonly string Core = Path.GetFullPath(
        Path.Combine(Here(), "..", "..", "..", "lib", "ResearchKit")
    );
    private static readonly Lazy<SyntaxTree[]> Trees = new(Parse);
    private static readonly Lazy<Use[]> Uses = new(FindUses);

    [Fact]
    public void AFolderUsesOnlyThoseBelowIt()
    {
        Assert.Equal(MayUse.Keys.Order(), Uses.Value.Select(use => use.From).Distinct().Order());
        Assert.Contains(Uses.Value, use => use is { From: "Results", To: "Planning" });
        AssertNone(Uses.Value.Where(use => use.From != use.To && !MayUse[use.From].Contains(use.To)));
    }

    [Fact]
    public void OnlyThePlannerReadsTheAlgorithmsEnums()
    {
        var readers = Uses.Value.Where(use => use.Type is nameof(Master) or nameof(Oracle) or nameof(Pricing));
        Assert.Contains(readers, use => use.From == "Planning");

        // A standard method may set an option, as a user would.
        AssertNone(
            readers.Where(use =>
                use.From != "Planning" && !use.File.EndsWith("Method.Standard.cs", StringComparison.Ordinal)
            )
        );
    }

    [Fact]
    public void TheLoopAndTheMastersKnowNoKindOfClass()
    {
        string[] kinds =
        [
            .. typeof(ScenarioClass)
                .Assembly.GetTypes()
                .Where(type => type.IsSubclassOf(typeof(ScenarioClass)))
                .Select(type => type.Name),
        ];
        string[] blind =
        [
            Path.Combine("Methods", "Decomposition"),
            Path.Combine("Methods", "Decomposition", "Masters"),
        ];
        Assert.Contains(Uses.Value, use => kinds.Contains(use.Type));
        Assert.DoesNotContain(Uses.Value, use =>
            kinds.Contains(use.Type) && blind.Contains(Path.GetDirectoryName(use.File))
        );
    }

    [Fact]
    public void EveryTypeIsInTheFileOfItsName()
    {
        var misplaced =
            from tree in Trees.Value
            from type in tree.GetRoot().DescendantNodes().OfType<BaseTypeDeclarationSyntax>()
            where
                type.Parent is BaseNamespaceDeclarationSyntax
                && type.Identifier.Text != Path.GetFileName(tree.FilePath).Split('.')[0]
            select $"{type.Identifier} in {tree.FilePath}";
        Assert.Empty(misplaced);
    }

    private static void AssertNone(IEnumerable<Use> uses) => Assert.True(!uses.Any(), string.Join('\n', uses));

    private static string Here([CallerFilePath] string path = "") => Path.GetDirectoryName(path);

    private static string Layer(string file) => file.Split(Path.DirectorySeparatorChar)[0];

    private static SyntaxTree[] Parse() =>
        [
            .. Directory
                .GetFiles(Core, "*.cs", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Core, path))
                .Where(file => Layer(file) is not ("bin" or "obj"))
                .Select(file => CSharpSyntaxTree.ParseText(File.ReadAllText(Path.Combine(Core, file)), path: file)),
        ];

    private static Use[] FindUses()
    {
        string[] namespaces =
        [
            "System",
            "System.Collections.Generic",
            "System.IO",
            "System.Linq",
            "System.Threading",
            "System.Threading.Tasks",
        ];
        var usings = CSharpSyntaxTree.ParseText(string.Concat(namespaces.Select(name => $"global using {name};")));
        var libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES"))
            .Split(Path.PathSeparator)
            .Where(path => !Path.GetFileName(path).StartsWith("ResearchKit", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path));
        var compilation = CSharpCompilation.Create(
            "Core",
            [usings, .. Trees.Value],
            libraries,
            new(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true)
        );
        return [.. Trees.Value.SelectMany(tree => UsesIn(compilation.GetSemanticModel(tree))).Distinct()];
    }

    private static IEnumerable<Use> UsesIn(SemanticModel file)
    {
        foreach (var name in file.SyntaxTree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
        {
            var symbol = file.GetSymbolInfo(name).Symbol;
            if (symbol is null or INamespaceSymbol || symbol.DeclaringSyntaxReferences.IsEmpty)
                continue;

            // A partial class has members in several layers, and itself lives in the file of its bare name.
            var home = symbol
                .DeclaringSyntaxReferences.Select(part => part.SyntaxTree.FilePath)
                .MinBy(path => Path.GetFileName(path).Length);
            var type = symbol as INamedTypeSymbol ?? symbol.ContainingType;
            yield return new Use(
                file.SyntaxTree.FilePath,
                Layer(file.SyntaxTree.FilePath),
                Layer(home),
                type?.Name,
                symbol.Name
            );
        }
    }

    private sealed record Use(string File, string From, string To, string Type, string Member);
}
