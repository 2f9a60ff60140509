using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace ResearchKit.Tests;

public class SmpsErrorTests
{
    private static readonly string[] Words =
    [
        "",
        "0",
        "-1",
        "1e14",
        "1e19",
        "1e400",
        "-inf",
        "NaN",
        "1e-320",
        "1,5",
        "*",
        "$",
        "'MARKER'",
        "'INTORG'",
        "ROOT",
        "RHS",
        "RANGES",
        "UP",
        "FX",
        "BV",
        "FR",
        "BL",
        "SC",
        "N",
        "E",
        "ENDATA",
        "ROWS",
        "NORMAL",
        "UNIFORM",
        "ADD",
        "MULTIPLY",
        "OBJNAME",
        "\n",
        "\nINDEP NORMAL\n",
        "\0",
        "\u00FF",
    ];

    [Theory]
    [InlineData("cor", "2.5", "2,5", "cor, line 12: '2,5' is not a number. Write it with a decimal point")]
    [InlineData("cor", "2.5", "NaN", "cor, line 12: 'NaN' is not a number")]
    [InlineData("cor", "2.5", "1e16", "cor, line 12: 1E+16 is too large")]
    [InlineData("cor", "WHEAT     2.5", "WHEAT", "cor, line 12: expected a column")]
    [InlineData("cor", "WHEAT     2.5", "RYE 2.5", "cor, line 12: no row 'RYE'")]
    [InlineData(
        "cor",
        "WHEAT     2.5",
        "LAND 2.5",
        "cor, line 12: 'SOWWHEAT' already has an entry in the row 'LAND', on line 11"
    )]
    [InlineData(
        "cor",
        "SOWWHEAT  WHEAT",
        "sowwheat  WHEAT",
        "cor, line 12: 'SOWWHEAT' and 'sowwheat' may be one column or two"
    )]
    [InlineData("cor", " G  CORN", " G  WHEAT", "cor, line 8: the row 'WHEAT' is declared twice")]
    [InlineData("cor", " G  CORN", " Q  CORN", "cor, line 8: the row type 'Q'")]
    [InlineData("cor", " N  COST", " E  COST", "cor, line 28: there is no objective")]
    [InlineData("cor", "CORN      240", "LAND      240", "cor, line 25: the row 'LAND' appears twice in RHS")]
    [InlineData("cor", " UP ", " SC ", "cor, line 27: the bound type 'SC' is not supported")]
    [InlineData(
        "cor",
        "6000",
        "6000\n LO BOUND SELQUOTA 7000",
        "cor, line 28: 'SELQUOTA' has no value between its bounds 7000 and 6000"
    )]
    [InlineData("cor", "BOUNDS", "QUADOBJ", "cor, line 26: a core file with a section 'QUADOBJ' is not supported")]
    [InlineData("cor", "ENDATA\n", "", "cor, line 27: the file ends without ENDATA")]
    [InlineData(
        "cor",
        "210            CORN",
        "210            LAND",
        "cor, line 18: the first period's row 'LAND' holds the second period's column 'BUYCORN'"
    )]
    [InlineData("tim", "ENDATA", " SELCORN CORN WINTER\nENDATA", "tim, line 5: 'WINTER' is a third period")]
    [InlineData("tim", "    BUYWHEAT", "*", "tim, line 5: a two-stage problem needs two periods")]
    [InlineData("tim", "BUYWHEAT", "BUYRYE", "tim, line 4: no column 'BUYRYE'")]
    [InlineData("tim", "SOWWHEAT", "SELCORN", "tim, line 4: the second period's column 'BUYWHEAT' must come after")]
    [InlineData("sto", "0.3333333333", "0.3", "sto, line 3: the probabilities of the block 'YIELD' sum to 0.9, not 1")]
    [InlineData("sto", "0.3333333333", "-0.3", "sto, line 3: the probability -0.3 is not between 0 and 1")]
    [InlineData("sto", "SOWCORN   CORN      3.6", "SOWRYE CORN 3.6", "sto, line 5: 'SOWRYE' is neither a column")]
    [InlineData("sto", "SOWCORN   CORN      3.6", "SOWWHEAT WHEAT 4", "sto, line 5: 'SOWWHEAT:WHEAT' is given twice")]
    [InlineData(
        "sto",
        "SOWCORN   CORN      2.4",
        "RHS LAND 400",
        "sto, line 13: 'RHS:LAND' belongs to the first period"
    )]
    [InlineData(
        "sto",
        "SOWCORN   CORN      2.4",
        "UP BOUND BUYCORN 9",
        "sto, line 3: 'UP:BUYCORN' has no finite value"
    )]
    [InlineData("sto", "DISCRETE", "LINTR", "sto, line 2: the distribution 'LINTR' is not supported")]
    [InlineData("sto", "BLOCKS        DISCRETE", "SCENARIOS\n SC A B 1 T", "sto, line 3: no scenario 'B'")]
    [InlineData("sto", "BLOCKS", "ENDATA", "sto, line 2: nothing is random")]
    [InlineData(
        "sto",
        "ENDATA",
        "INDEP NORMAL\n SOWCORN CORN 3 1\nENDATA",
        "sto, line 16: 'SOWCORN:CORN' already has a distribution, on line 5"
    )]
    [InlineData("sto", "ENDATA", "INDEP NORMAL\n RHS CORN 3 -1\nENDATA", "sto, line 16: the variance is negative")]
    public void AnErrorGivesTheFileTheLineAndTheCause(string extension, string from, string to, string message)
    {
        foreach (var lineEnd in new[] { "\n", "\r\n", "\r" })
        {
            var files = SmpsFiles.Farmer.Edit(extension, text => text.Replace(from, to).Replace("\n", lineEnd));
            Assert.Contains($"p.{message}", Assert.Throws<InvalidDataException>(() => files.Read()).Message);
        }
    }

    [Fact]
    public void AnErrorInAFixedFileIsNotBlamedOnItsSpaces()
    {
        var files = SmpsFiles.Farmer.Map(text => text.Replace("LAND", "LA D").Replace("6000", "six"));
        Assert.Contains(
            "p.cor, line 27: 'six' is not a number",
            Assert.Throws<InvalidDataException>(() => files.Read()).Message
        );
    }

    [Fact]
    public void DamagedGzipIsNamed() =>
        Assert.Contains(
            "p.cor: the gzip data is damaged",
            Assert
                .Throws<InvalidDataException>(() =>
                    SmpsFiles.Farmer.Read(text => [0x1F, 0x8B, .. Encoding.UTF8.GetBytes(text)])
                )
                .Message
        );

    [Fact]
    public void AMissingFileIsNamed() =>
        Assert.EndsWith(
            "p.sto.",
            Assert.Throws<FileNotFoundException>(() => SmpsFiles.Farmer.Read(stoch: "other.sto")).Message
        );

    [Theory]
    [InlineData("INDEP")]
    [InlineData("BLOCKS")]
    [InlineData("SCENARIOS")]
    public void AMutatedProblemIsUsableOrIsRefusedAtALine(string section)
    {
        var count =
            100
            * int.Parse(
                Environment.GetEnvironmentVariable("RESEARCHKIT_TEST_SEEDS") ?? "6",
                CultureInfo.InvariantCulture
            );
        var accepted = 0;
        for (var seed = 0; seed < count; seed++)
        {
            var random = Seeds.Stream(seed, section);
            var files = new RandomSmps(seed).Write(
                section,
                random.GetItems(["", "ADD", "MULTIPLY"], 1)[0],
                isFixed: seed % 3 == 0
            );
            for (var edits = random.Next(1, 3); edits > 0; edits--)
                files = files.Edit(random.GetItems(["cor", "cor", "tim", "sto", "sto"], 1)[0], text =>
                    Mutate(text, random)
                );
            SmpsProblem problem = null;
            var error = Record.Exception(() =>
            {
                problem = files.Read(Encoding.Latin1.GetBytes);
                var scenarios = problem.Scenarios(sampleSize: 5);
                Close.To(1, scenarios.Probabilities.Sum());
                problem.Model.Solve(Criterion.Expectation([scenarios.Points[0]]));
                accepted++;
            });
            var place = Regex.Match(error?.Message ?? "", @"p\.(cor|tim|sto), line (\d+)\b");
            Assert.True(
                error is null || (problem is null && error is InvalidDataException && place.Success),
                $"Seed {seed}: {error}"
            );
            if (error is not null)
            {
                var text = place.Groups[1].Value switch
                {
                    "cor" => files.Core,
                    "tim" => files.Time,
                    _ => files.Stoch,
                };
                Assert.InRange(
                    int.Parse(place.Groups[2].Value, CultureInfo.InvariantCulture),
                    1,
                    text.Count(character => character is '\n' or '\r') + 1
                );
            }
        }

        // Both ends must be reached, or the mutations test nothing.
        Assert.InRange(accepted, count / 20, count - (count / 20));
    }

    private static string Mutate(string text, Random random)
    {
        var (words, lines) = (Regex.Matches(text + " x", @"\S+"), Regex.Matches(text + "\n", ".*\n"));
        var (word, line, at) = (
            words[random.Next(Math.Max(words.Count - 1, 1))],
            lines[random.Next(lines.Count)],
            random.Next(text.Length)
        );
        string Replace(int start, int length, string by) =>
            text[..Math.Min(start, text.Length)] + by + text[Math.Min(start + length, text.Length)..];
        return random.Next(9) switch
        {
            0 or 1 => Replace(word.Index, word.Length, Words[random.Next(Words.Length)].PadRight(word.Length)),
            2 or 3 => Replace(word.Index, word.Length, words[random.Next(words.Count)].Value.PadRight(word.Length)),
            4 => Replace(line.Index, line.Length, ""),
            5 => Replace(line.Index, random.Next(2) * line.Length, lines[random.Next(lines.Count)].Value),
            6 or 7 => Replace(at, random.Next(2), $"{(char)random.Next(256)}"),
            _ => text[..at],
        };
    }
}
