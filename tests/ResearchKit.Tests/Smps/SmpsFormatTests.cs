using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace ResearchKit.Tests;

public class SmpsFormatTests
{
    private const string TwoDemands = "INDEP DISCRETE\n B DEMAND 10 0.5\n B DEMAND 20 0.5";

    private static readonly Dictionary<string, Func<SmpsFiles, SmpsProblem>> Ways = new()
    {
        ["CRLF"] = files => files.Map(text => text.Replace("\n", "\r\n")).Read(),
        ["CR"] = files => files.Map(text => text.Replace('\n', '\r')).Read(),
        ["tabs"] = files => files.Map(text => Regex.Replace(text, " +", "\t")).Read(),
        ["no-break spaces"] = files => files.Map(text => text.Replace(' ', '\u00A0')).Read(),
        ["no indent"] = files => files.Map(text => Regex.Replace(text, "(?m)^ +", "")).Read(),
        ["blank lines"] = files => files.Map(text => "\n" + text.Replace("\n", "  \n \n").TrimEnd()).Read(),
        ["letter case"] = files =>
            files
                .Edit("cor", text => text.ToLowerInvariant())
                .Edit("sto", text => text.Replace("WHEAT", "Wheat"))
                .Read(),
        ["byte-order mark"] = files =>
            files.Read(text => [0xEF, 0xBB, 0xBF, (byte)'*', 0x93, (byte)'\n', .. Encoding.UTF8.GetBytes(text)]),
        ["UTF-16"] = files => files.Read(text => [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(text)]),
        ["stray bytes"] = files =>
            files.Read(text =>
                Encoding.Latin1.GetBytes(text.Replace("\n", "\n* \u0093\0\u0081\u0085\u00FF\n  * \u00E9\n"))
            ),
        ["dollar comments"] = files =>
            files.Read(text => Encoding.Latin1.GetBytes(text.Replace("2.5\n", "2.5  $ t/\u00E5cre\n"))),
        ["padding"] = files => files.Map(text => text.TrimEnd() + "\u001A\0\0").Read(),
        ["gzip"] = files => files.Read(text => Zipped("*\u0093\n" + text), "p.cor.gz", "p.tim.gz", "p.sto.gz"),
        ["other extensions"] = files => files.Read(null, "p.mps", "P.TIME", "p.stoch"),
        ["Fortran numbers"] = files =>
            files.Map(text => text.Replace("6000", "+.6D+04").Replace("150 ", "150. ")).Read(),
        ["unnamed vectors"] = files =>
            files.Edit("cor", text => text.Replace("    RHS ", "        ").Replace("BOUND ", "      ")).Read(),
        ["continued column"] = files =>
            files.Edit("cor", text => text.Replace("SOWCORN   CORN", "          CORN")).Read(),
        ["sequence numbers"] = files =>
            files.Map(text => Regex.Replace(text, "(?m)^[^*\n].*", card => $"{card.Value, -72}FARM0010")).Read(),
        ["second free row"] = files =>
            files
                .Edit("cor", text =>
                    text.Replace(" L  LAND", " N  HOURS\n L  LAND").Replace("BEETS     20", "BEETS 20 HOURS 9")
                )
                .Read(),
        ["named objective"] = files =>
            files.Edit("cor", text => text.Replace("ROWS", "OBJNAME COST\nROWS\n N  HOURS")).Read(),
        ["empty rows"] = files =>
            files.Edit("cor", text => text.Replace(" G  WHEAT", " E  IDLE1\n G  WHEAT\n L  IDLE2")).Read(),
        ["names like codes"] = files =>
            files
                .Map(text => text.Replace("SOWWHEAT", "BL").Replace("SOWCORN", "UP").Replace("SOWBEETS", "R*1"))
                .Read(),
        ["names apart by case"] = files => files.Map(text => text.Replace("SOWCORN", "sowwheat")).Read(),
    };

    public static TheoryData<string> WayNames => [.. Ways.Keys];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 24)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void EveryFormGivesTheOptimumOfTheExtensiveForm(int seed)
    {
        var problem = new RandomSmps(seed);
        var (optimum, modifier) = (problem.Optimum(), new[] { "", "REPLACE", "ADD", "MULTIPLY" }[seed / 2 % 4]);
        foreach (var section in new[] { "INDEP", "BLOCKS", "SCENARIOS" })
            Close.Optimum(
                optimum,
                SmpsFiles.Solve(problem.Write(section, modifier, isFixed: seed % 2 == 0).Read()),
                1e-6,
                section
            );
    }

    [Theory]
    [MemberData(nameof(WayNames))]
    public void AFileAsPeopleSaveItReadsLikeACleanOne(string way)
    {
        var problem = Ways[way](SmpsFiles.Farmer);
        Assert.Empty(problem.Warnings);
        Close.Optimum(SmpsFiles.FarmerOptimum, SmpsFiles.Solve(problem));
    }

    [Fact]
    public void TheLocalePlaysNoPart()
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("tr-TR");
        try
        {
            Close.Optimum(
                SmpsFiles.FarmerOptimum,
                SmpsFiles.Solve(SmpsFiles.Farmer.Edit("tim", text => text.ToLowerInvariant()).Read())
            );
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData(false, "UP B X 4\n LO B X -1", -1, 4, false, "")]
    [InlineData(false, "FX B X 2.5", 2.5, 2.5, false, "")]
    [InlineData(false, "FR X", double.NegativeInfinity, double.PositiveInfinity, false, "")]
    [InlineData(false, "UP B X 3\n MI B X", double.NegativeInfinity, 3, false, "")]
    [InlineData(false, "UP X 1e30\n LO X -Infinity", double.NegativeInfinity, double.PositiveInfinity, false, "")]
    [InlineData(false, "UP B X -2", double.NegativeInfinity, -2, false, "line 13: 'X' has a negative upper bound")]
    [InlineData(false, "UP B X -2\n LO B X -5", -5, -2, false, "")]
    [InlineData(false, "BV B X 1", 0, 1, true, "")]
    [InlineData(false, "BV X 1", 0, 1, true, "")]
    [InlineData(false, "LI B X 2\n UI B X 7", 2, 7, true, "")]
    [InlineData(false, "UP B X 4\n UP OTHER X 9", 0, 4, false, "line 14: the vector 'OTHER' is left out")]
    [InlineData(true, "", 0, 1, true, "line 8: 'X' is an integer without bounds")]
    [InlineData(true, "PL B X", 0, double.PositiveInfinity, true, "")]
    [InlineData(true, "LO B X 3", 3, double.PositiveInfinity, true, "")]
    public void BoundsAndMarkersDeclareTheVariable(
        bool isMarked,
        string bounds,
        double lower,
        double upper,
        bool isInteger,
        string warning
    )
    {
        var problem = SmpsFiles
            .Newsvendor(TwoDemands)
            .Edit("cor", text =>
                Regex
                    .Replace(text, " X COST.*\n", isMarked ? " M 'MARKER' 'INTORG'\n$0 M 'MARKER' 'INTEND'\n" : "$0")
                    .Replace("ENDATA", $"BOUNDS\n {bounds}\nENDATA")
            )
            .Read();
        var x = problem.Model.FirstStage.Variables[0][0];
        Assert.Equal((lower, upper, isInteger), (x.Lower, x.Upper, x.IsInteger));
        Assert.Equal(warning == "" ? 0 : 1, problem.Warnings.Count);
        Assert.All(problem.Warnings, text => Assert.Contains($"p.cor, {warning}", text));
    }

    [Fact]
    public void IntegerRecourseSellsWholeUnits()
    {
        var files = SmpsFiles
            .Newsvendor("INDEP DISCRETE\n B DEMAND 10.7 0.5\n B DEMAND 20.7 0.5")
            .Edit("cor", text => text.Replace("ENDATA", "BOUNDS\n LI B Y 0\nENDATA"));
        Close.Optimum(20 - (4 * 15), SmpsFiles.Solve(files.Read()));
    }

    [Fact]
    public void ARandomFixedBoundReplacesBoth()
    {
        var files = SmpsFiles.Newsvendor("INDEP DISCRETE\n FX BND Y -2 T2 0.5\n FX BND Y 8 T2 0.5");
        Close.Optimum(8 - (4 * 3), SmpsFiles.Solve(files.Read()));
    }

    [Fact]
    public void SectionsAreIndependentAndMayNameWhatTheCoreLacks()
    {
        var problem = SmpsFiles
            .Newsvendor(
                $"{TwoDemands}\n B DEMAND 99 0\nBLOCKS DISCRETE\n BL K T2 0.25\n Y COST -5\n BL K T2 0.75\n X "
                    + "DEMAND 2 STOCK -3"
            )
            .Read();
        var scenarios = problem.Scenarios();
        Assert.Equal(
            [
                [10, -5, 0, -1],
                [10, -5, 2, -3],
                [20, -5, 0, -1],
                [20, -5, 2, -3],
            ],
            scenarios.Points
        );
        Assert.Equal([0.125, 0.375, 0.125, 0.375], scenarios.Probabilities);
        Assert.Equal("DEMAND: Y + X:DEMAND X <= RHS:DEMAND", problem.Model.Constraints[1].ToString());
    }

    [Fact]
    public void RoundedProbabilitiesAreRescaledWithAWarning()
    {
        var problem = SmpsFiles.Farmer.Edit("sto", text => text.Replace("0.3333333333", "0.33")).Read();
        Assert.Contains(
            "p.sto, line 3: the probabilities of the block 'YIELD' sum to 0.99",
            Assert.Single(problem.Warnings)
        );
        Close.Optimum(SmpsFiles.FarmerOptimum, SmpsFiles.Solve(problem));
    }

    private static byte[] Zipped(string text)
    {
        using var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.Fastest))
            gzip.Write(Encoding.Latin1.GetBytes(text));
        return bytes.ToArray();
    }
}
