using System.Text.Json.Nodes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;

namespace ResearchKit.Jupyter;

/// <summary>Shift-Tab: the documentation of the name at the cursor, or else of the call around it.</summary>
internal static class Help
{
    private const int MostOverloads = 8;

    private static readonly SymbolDisplayFormat Signature = SymbolDisplayFormat.MinimallyQualifiedFormat;

    public static async Task<JsonObject> ReplyAsync(CSharpSession session, Cursor cursor)
    {
        var data = new JsonObject();
        var model = session.Analyse(cursor.Code);
        foreach (var subject in Subjects(model.SyntaxTree.GetRoot(), cursor.Index))
        {
            if (Meanings(model, subject) is not { Length: > 0 } symbols)
                continue;
            data["text/plain"] = await DescribeAsync(session, model, symbols, cursor with { Index = Name(subject) });
            break;
        }
        return new JsonObject
        {
            ["status"] = "ok",
            ["found"] = data.Count > 0,
            ["data"] = data,
            ["metadata"] = new JsonObject(),
        };
    }

    /// <summary>The name that the cursor touches, then the calls whose parentheses hold it, innermost first.</summary>
    private static IEnumerable<SyntaxNode> Subjects(SyntaxNode cell, int index)
    {
        var before = cell.FindToken(Math.Max(index - 1, 0));
        if (before.IsKind(SyntaxKind.EndOfFileToken) || before.SpanStart >= index)
            before = before.GetPreviousToken();

        foreach (var token in (SyntaxToken[])[cell.FindToken(index), before])
        {
            if (token.IsKind(SyntaxKind.IdentifierToken) && token.Span.IntersectsWith(index))
                yield return token.Parent!;
        }

        foreach (var arguments in before.Parent?.AncestorsAndSelf().OfType<ArgumentListSyntax>() ?? [])
        {
            if (arguments.CloseParenToken.IsMissing || index <= arguments.CloseParenToken.SpanStart)
                yield return arguments.Parent is InvocationExpressionSyntax call ? call.Expression : arguments.Parent!;
        }

        // Just after a finished call.
        if (before.Parent is ArgumentListSyntax { Parent: InvocationExpressionSyntax finished })
            yield return finished.Expression;
    }

    /// <summary>What the code refers to or declares. A method's overloads follow the chosen one.</summary>
    private static ISymbol[] Meanings(SemanticModel model, SyntaxNode subject)
    {
        var bound = model.GetSymbolInfo(subject);
        ISymbol?[] symbols =
        [
            bound.Symbol ?? model.GetDeclaredSymbol(subject),
            .. model.GetMemberGroup(subject),
            .. bound.CandidateSymbols,
        ];
        return [.. symbols.OfType<ISymbol>().DistinctBy(Documentation.Declaration, SymbolEqualityComparer.Default)];
    }

    private static int Name(SyntaxNode subject) =>
        subject is MemberAccessExpressionSyntax member ? member.Name.SpanStart : subject.SpanStart;

    private static async Task<string> DescribeAsync(
        CSharpSession session,
        SemanticModel model,
        ISymbol[] symbols,
        Cursor name
    )
    {
        var entries = symbols
            .Take(MostOverloads)
            .Select(symbol =>
                (Signature: symbol.ToDisplayString(Signature), Text: Documentation.Of(symbol, model.Compilation))
            )
            .ToArray();
        if (entries.All(entry => entry.Text.Length == 0))
            entries[0].Text = await EditorSummaryAsync(session, name);

        var text = string.Join("\n\n", entries.Select(entry => $"{entry.Signature}\n{entry.Text}".TrimEnd()));
        return symbols.Length > MostOverloads ? $"{text}\n\n{symbols.Length - MostOverloads} more overloads." : text;
    }

    // Cells are compiled against the runtime, which has no XML files. Only the editor's service has .NET's own docs.
    private static async Task<string> EditorSummaryAsync(CSharpSession session, Cursor name)
    {
        var hover = await session.AskAsync<HoverTextProduced>(new RequestHoverText(name.Code, name.LinePosition));
        var signatureAndSummary = hover?.Content.FirstOrDefault()?.Value.Split("\n> ", 2);
        return signatureAndSummary is [_, var summary] ? summary : "";
    }
}
