using System.Text.Json.Nodes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ResearchKit.Cli;

/// <summary>The code cell tagged <c>parameters</c>, whose variables can be given other values.</summary>
internal sealed class ParametersCell
{
    public const string Tag = "parameters";

    private static readonly CSharpParseOptions Script = new(LanguageVersion.Latest, kind: SourceCodeKind.Script);

    private readonly string notebookName;
    private readonly JsonObject cell;

    /// <exception cref="UsageException">The notebook has no such cell, or several.</exception>
    public ParametersCell(NotebookFile notebook)
    {
        var tagged = notebook.CodeCells.Where(cell => NotebookFile.TagsOf(cell).Contains(Tag)).ToArray();
        if (tagged.Length != 1)
            throw new UsageException($"{notebook.Name} needs one code cell tagged `{Tag}`, and has {tagged.Length}.");
        notebookName = notebook.Name;
        cell = tagged[0];
    }

    /// <summary>How many code cells come before it.</summary>
    public int Position =>
        cell.Parent!.AsArray().Take(cell.GetElementIndex()).Cast<JsonObject>().Count(NotebookFile.IsCode);

    /// <summary>The variables that can be set, in the order of their declarations.</summary>
    public IReadOnlyList<string> Names => [.. Variables().Select(variable => variable.Identifier.ValueText)];

    /// <summary>The variables that are declared in tuples, and so have no value of their own to replace.</summary>
    public IReadOnlyList<string> NamesInTuples =>
        [
            .. Statements()
                .OfType<GlobalStatementSyntax>()
                .Select(global => (global.Statement as ExpressionStatementSyntax)?.Expression)
                .OfType<AssignmentExpressionSyntax>()
                .SelectMany(assignment => assignment.Left.DescendantNodes())
                .OfType<SingleVariableDesignationSyntax>()
                .Select(variable => variable.Identifier.ValueText),
        ];

    /// <summary>Another value for each variable, from <c>researchkit.trials</c> in the cell's metadata.</summary>
    public IReadOnlyDictionary<string, string> Trials =>
        (NotebookFile.Member(cell, "metadata", "researchkit", "trials") as JsonObject ?? []).ToDictionary(
            trial => trial.Key,
            trial => trial.Value is JsonArray list ? list.ToJsonString() : NotebookFile.Text(trial.Value)
        );

    /// <summary>The C# expression that a variable is given.</summary>
    public string ValueOf(string name) => Find(name).Initializer!.Value.ToString();

    /// <summary>Replaces a variable's initialiser, and leaves the rest of the cell as it is.</summary>
    /// <exception cref="UsageException">There is no such variable, or the value is not one C# expression.</exception>
    public void Set(string name, string value)
    {
        var variable = Find(name);
        var wanted = SyntaxFactory.ParseExpression(value, options: Script);
        if (wanted.GetDiagnostics().FirstOrDefault() is { } error)
            throw new UsageException($"The value of {name} is not one C# expression: '{value}'. {error}");

        var present = variable.Initializer!.Value;
        var isTypeInferred = variable.Parent is VariableDeclarationSyntax { Type.IsVar: true };
        var replacement = isTypeInferred ? InTypeOf(present, wanted) : wanted.ToString();
        var source = NotebookFile.Text(cell["source"]);
        cell["source"] = source[..present.Span.Start] + replacement + source[present.Span.End..];
    }

    // Under `var`, 5 in place of 0.5 would turn later divisions into integer ones, and [2, 10] has no type at all.
    private static string InTypeOf(ExpressionSyntax present, ExpressionSyntax wanted) =>
        wanted switch
        {
            CollectionExpressionSyntax => $"true ? {wanted} : {present}",
            _ when Literal(present) is double && Literal(wanted) is int => $"{wanted}.0",
            _ => wanted.ToString(),
        };

    private static object? Literal(ExpressionSyntax expression) =>
        expression switch
        {
            LiteralExpressionSyntax literal => literal.Token.Value,
            PrefixUnaryExpressionSyntax signed => Literal(signed.Operand),
            ConditionalExpressionSyntax choice => Literal(choice.WhenTrue) as double? ?? Literal(choice.WhenFalse),
            _ => null,
        };

    private VariableDeclaratorSyntax Find(string name) =>
        Variables().FirstOrDefault(variable => variable.Identifier.ValueText == name)
        ?? throw new UsageException(
            $"{notebookName} has no parameter '{name}'. It has: {string.Join(", ", Names.DefaultIfEmpty("none"))}."
        );

    // In a script, a variable at the top level is a field.
    private IEnumerable<VariableDeclaratorSyntax> Variables() =>
        Statements()
            .OfType<FieldDeclarationSyntax>()
            .SelectMany(field => field.Declaration.Variables)
            .Where(variable => variable.Initializer is not null);

    private SyntaxList<MemberDeclarationSyntax> Statements() =>
        SyntaxFactory.ParseCompilationUnit(NotebookFile.Text(cell["source"]), options: Script).Members;
}
