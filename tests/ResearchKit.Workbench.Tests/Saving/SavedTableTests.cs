using System.Net;
using System.Text.RegularExpressions;
using Markdig;
using Microsoft.Data.Analysis;

namespace ResearchKit.Workbench.Tests;

public sealed class SavedTableTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void LatexIsABooktabsTableWithTheDigitsAndTheNoteThatAreShown()
    {
        var rows = new[] { new { Name = "C&CG", Cost = -1234.5678 }, new { Name = "[a]_1", Cost = 1e-9 } };
        var frame = rows.ToDataFrame("Method", "Cost ($)").WithNote("50% of the rows.");
        Assert.Equal(
            """
            % Needs \usepackage{booktabs}.
            \begin{tabular}{lr}
            \toprule
            Method & Cost (\$) \\
            \midrule
            C\&CG & $-$1234.6 \\
            {[}a{]}\_1 & $1 \times 10^{-9}$ \\
            \bottomrule
            \end{tabular}
            \par\smallskip{\footnotesize 50\% of the rows.\par}

            """,
            Saved(frame, "new folder/table.tex")
        );
    }

    [Theory]
    [InlineData(@"\input{x}", @"\textbackslash{}input\{x\}")]
    [InlineData("^^5c ~#", @"\textasciicircum{}\textasciicircum{}5c \textasciitilde{}\#")]
    [InlineData("a--b\n\nc", "a-{}-b  c")]
    [InlineData("α′ ≤ 10⁻⁶", @"$\alpha$$'$ $\leq$ 10$^{-}$$^{6}$")]
    [InlineData("ξ̂ ≠ x̄₁", @"$\hat{\xi}$ $\neq$ \={x}$_{1}$")]
    [InlineData("Malmö 𝒫", @"Malm\""{o} $\mathcal{P}$")]
    [InlineData("Пермь 合", "Пермь 合")]
    public void TextStaysTextInLatex(string text, string expected) => Assert.Equal(expected, LatexText.Escape(text));

    [Fact]
    public void EverySymbolInTheNotebooksCodeHasACommand()
    {
        var paths = Directory.GetFiles(Scratch.Repository.Notebooks, "*.ipynb", SearchOption.AllDirectories);
        var cells = paths.SelectMany(path => NotebookFile.Read(path, path).CodeCells);
        var code = string.Concat(cells.Select(cell => NotebookFile.Text(cell["source"])));
        var texts = string.Concat(Regex.Matches(code, "\"[^\"\n]*\"").Select(match => match.Value));
        Assert.Contains(texts, letter => !char.IsAscii(letter));
        Assert.Equal("", string.Concat(LatexText.Escape(texts).Where(letter => !char.IsAscii(letter)).Distinct()));
    }

    [Fact]
    public void AMarkdownReaderGetsEveryLabelAndTheNoteBack()
    {
        string[] labels = ["a|b", @"a\|b", "*x* _y_", "<b>&amp;", "`c`", "[a](b)", "$x$", "~~z~~", @"end\"];
        var frame = labels.Select(label => new { label }).ToDataFrame("# |").WithNote("1. <i>Some</i> rows.");
        var reader = new MarkdownPipelineBuilder().UsePipeTables().UseMathematics().UseEmphasisExtras().Build();
        var html = Markdown.ToHtml(Saved(frame, "table.md"), reader);
        var texts = Regex.Matches(html, "<(?:th|td|p)(?: [^>]*)?>([^<]*)</").Select(match => match.Groups[1].Value);
        Assert.Equal(["# |", .. labels, "1. <i>Some</i> rows."], texts.Select(WebUtility.HtmlDecode));
    }

    [Theory]
    [InlineData("long.tex")]
    [InlineData("long.md")]
    public void AFileHoldsTheRowsThatANotebookLeavesOut(string name)
    {
        var frame = Enumerable.Range(1, 400).Select(number => new { Name = $"row{number}" }).ToDataFrame();
        Assert.Equal(400, Regex.Count(Saved(frame, name), @"row\d+"));
    }

    private string Saved(DataFrame frame, string name)
    {
        frame.Save(scratch[name]);
        return File.ReadAllText(scratch[name]);
    }
}
