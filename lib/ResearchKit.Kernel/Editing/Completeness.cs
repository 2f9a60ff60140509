using System.Text.Json.Nodes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace ResearchKit.Jupyter;

/// <summary>Enter in a console: whether to run the text, or to wait for another line.</summary>
internal static class Completeness
{
    private static readonly CSharpParseOptions Script = new(LanguageVersion.Latest, kind: SourceCodeKind.Script);

    public static JsonObject Reply(string code) =>
        SyntaxFactory.IsCompleteSubmission(SyntaxFactory.ParseSyntaxTree(code, Script))
            ? new() { ["status"] = "complete" }
            : new() { ["status"] = "incomplete", ["indent"] = "" };
}
