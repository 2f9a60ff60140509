using System.Globalization;
using System.Text.RegularExpressions;

namespace ResearchKit.Workbench.Tests;

/// <summary>Compares the typed tables with the paper's text, which is not part of the project.</summary>
public class TypedTableTests
{
    private static readonly string Paper = Path.Combine(
        Environment.GetEnvironmentVariable("RESEARCHKIT_DATA") ?? "",
        "..",
        "papers",
        "ning-you-ddsro.txt"
    );

    private static string[][] Rows(string table) =>
        [
            .. File.ReadLines(Paper)
                .SkipWhile(line => !line.StartsWith($"Table {table}. ", StringComparison.OrdinalIgnoreCase))
                .Skip(1)
                .TakeWhile(line => !Regex.IsMatch(line, @"^(Table \w+\. |Appendix|Notation)"))
                .Where(line => line.Contains('\t'))
                .Select(line => line.Split('\t')),
        ];

    private static double Number(string text) => double.Parse(text, NumberStyles.Number, CultureInfo.InvariantCulture);

    [PaperFact]
    public void CostsAndPricesAreThePapers() =>
        Assert.All(from appendix in "cd" from number in "23456" select $"{appendix}{number}", name =>
        {
            var (typed, printed) = (
                Datasets.Open($"ning-you/table-{name}"),
                Rows(name).Where(row => !row[1].StartsWith("Period", StringComparison.Ordinal)).ToArray()
            );
            Assert.Equal(printed.Select(row => row[0].Replace("Process ", "")), typed.Text(typed.Columns[0]));
            for (var period = 1; period <= 10; period++)
                Assert.Equal(printed.Select(row => Number(row[period])), typed.Numbers($"period_{period}"));
        });

    [PaperFact]
    public void MassBalancesAreThePapers() => Assert.All(["c1", "d1"], name =>
        {
            var printed =
                from row in Rows(name).Where(row => row[0] != "Process")
                from pair in row.Chunk(2)
                from side in Regex.Split(pair[1], @"→|\\rightarrow").Index()
                from Match term in Regex.Matches(side.Item, @"([\d.]+)? ?([A-Z]+)")
                select (
                    Number(pair[0].Replace("Process ", "")),
                    term.Groups[2].Value,
                    (side.Index == 0 ? -1 : 1) * (term.Groups[1].Success ? Number(term.Groups[1].Value) : 1)
                );
            var typed = Datasets.Open($"ning-you/table-{name}");
            Assert.Equal(
                printed.Order(),
                typed.Numbers("process").Zip(typed.Text("chemical"), typed.Numbers("yield")).Order()
            );
        });

    [PaperFact]
    public void ResultsAreThePapers() => Assert.All(Enumerable.Range(1, 6), number =>
        {
            // The paper has a column for each method, so each typed column is one printed row, or three for the
            // decisions.
            var printed = Rows($"{number}")
                .Select(row =>
                    row.Skip(1)
                        .Select(cell => Regex.Match(cell, @"[\d,.]+(?=\$?$)").Value)
                        .Where(cell => cell.Length > 0)
                        .Select(Number)
                        .ToArray()
                )
                .ToArray();
            var typed = Datasets.Open($"ning-you/table-{number}");
            Assert.All(typed.Columns.Skip(1), column =>
                Assert.Contains(printed, row =>
                    row.SequenceEqual(typed.Numbers(column, double.NaN).Where(double.IsFinite))
                )
            );
        });

    private sealed class PaperFactAttribute : FactAttribute
    {
        public PaperFactAttribute() =>
            Skip = File.Exists(Paper) ? null : "The paper's text was not found in papers/ beside RESEARCHKIT_DATA.";
    }
}
