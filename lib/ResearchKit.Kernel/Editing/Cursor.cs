using System.Text.Json.Nodes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using LinePosition = Microsoft.DotNet.Interactive.LinePosition;

namespace ResearchKit.Jupyter;

/// <summary>
/// A place in a cell's text. Jupyter counts code points and .NET counts UTF-16 units, which differ after a letter such
/// as 𝒫.
/// </summary>
internal sealed record Cursor(string Code, int Index)
{
    public int CodePoints => Code[..Index].EnumerateRunes().Count();

    public LinePosition LinePosition
    {
        get
        {
            var position = SourceText.From(Code).Lines.GetLinePosition(Index);
            return new LinePosition(position.Line, position.Character);
        }
    }

    public static Cursor Of(JsonObject request)
    {
        var code = (string?)request["code"] ?? "";
        var before = code.EnumerateRunes().Take((int?)request["cursor_pos"] ?? int.MaxValue);
        return new Cursor(code, before.Sum(rune => rune.Utf16SequenceLength));
    }

    /// <summary>The start of the name that is being typed here.</summary>
    public Cursor StartOfName()
    {
        var start = Index;
        while (start > 0 && SyntaxFacts.IsIdentifierPartCharacter(Code[start - 1]))
            start--;
        return this with { Index = start };
    }
}
