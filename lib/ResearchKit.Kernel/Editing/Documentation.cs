using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;

namespace ResearchKit.Jupyter;

/// <summary>A symbol's XML documentation as plain text.</summary>
internal static partial class Documentation
{
    /// <summary>The summary, parameters, result and exceptions. A variable without any has those of its type.</summary>
    public static string Of(ISymbol symbol, Compilation compilation)
    {
        var sections = Sections(symbol, compilation);
        if (sections.Count == 0 && TypeOfVariable(symbol) is { } type)
            sections = Sections(type, compilation);
        if (symbol is IMethodSymbol { MethodKind: MethodKind.Constructor } && sections.Count == 0)
            sections = Sections(symbol.ContainingType, compilation);
        return string.Join('\n', sections.Select(section => Label(section) + Text(section)));
    }

    /// <summary>The symbol as it was written, before it was bound to a receiver or to type arguments.</summary>
    public static ISymbol Declaration(ISymbol symbol) =>
        ((symbol as IMethodSymbol)?.ReducedFrom ?? symbol).OriginalDefinition;

    private static ITypeSymbol? TypeOfVariable(ISymbol symbol) =>
        symbol switch
        {
            IFieldSymbol field => field.Type,
            ILocalSymbol local => local.Type,
            IParameterSymbol parameter => parameter.Type,
            _ => null,
        };

    private static List<XElement> Sections(ISymbol symbol, Compilation compilation)
    {
        List<XElement> sections = [];
        foreach (var section in Parse(Declaration(symbol).GetDocumentationCommentXml()))
        {
            if (section.Name != "inheritdoc")
                sections.Add(section);
            else if (
                section.Attribute("cref") is { } reference
                && DocumentationCommentId.GetFirstSymbolForDeclarationId(reference.Value, compilation) is { } source
            )
                sections.AddRange(Sections(source, compilation));
        }
        return sections;
    }

    private static IEnumerable<XElement> Parse(string? xml)
    {
        try
        {
            // The sections come with or without an element around them.
            var all = XElement.Parse($"<all>{xml}</all>", LoadOptions.PreserveWhitespace);
            return (all.Element("member") ?? all.Element("doc") ?? all).Elements();
        }
        catch (XmlException)
        {
            return [];
        }
    }

    private static string Label(XElement section) =>
        section.Name.LocalName switch
        {
            "param" or "typeparam" => $"  {section.Attribute("name")?.Value}: ",
            "returns" => "Returns: ",
            "exception" => $"Throws {Mention(section)}: ",
            _ => "",
        };

    private static string Text(XElement element) => string.Concat(element.Nodes().Select(Inline)).Trim();

    private static string Inline(XNode node) =>
        node switch
        {
            XText text => Whitespace().Replace(text.Value, " "),
            XElement { Name.LocalName: "code" } code => $"\n{code.Value.Trim('\n').TrimEnd()}\n",
            XElement { Name.LocalName: "para" or "item" or "br" } block => $"\n{Text(block)}\n",
            XElement { IsEmpty: true } reference => Mention(reference),
            XElement other => Text(other),
            _ => "",
        };

    /// <summary>The short name of what an element refers to: <c>M:A.B.Solve(…)</c> gives <c>Solve</c>.</summary>
    private static string Mention(XElement reference) =>
        reference.Attribute("cref") is { } id
            ? id.Value.Split('(')[0].Split('.', ':')[^1].Split('`')[0]
            : reference.FirstAttribute?.Value ?? "";

    [GeneratedRegex(@"\s+")]
    private static partial Regex Whitespace();
}
