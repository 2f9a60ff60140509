using System.Text.RegularExpressions;
using ResearchKit.Studies.ZhaoYou;

namespace ResearchKit.Workbench.Tests;

public sealed class AgencyFileTests : IDisposable
{
    private const string Header = "Program,Year,Period,State ANSI,County ANSI,Data Item,Domain,Value\n";
    private const string Acres = "\"CORN, GRAIN - ACRES HARVESTED\"",
        Yield = "\"CORN, GRAIN - YIELD, MEASURED IN BU / ACRE\"";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void QuickStatsGivesTheMeanHarvestOfThePublishedYears()
    {
        var path = Write(
            "corn.csv",
            Header
                + $"""
                SURVEY,2017,YEAR,17,019,{Acres},TOTAL,"2,000"
                CENSUS,2017,YEAR,17,019,{Acres},TOTAL,"9,000"
                SURVEY,2017,YEAR,17,019,{Yield},TOTAL,150.5
                SURVEY,2018,YEAR,17,19,{Acres},TOTAL,1000
                SURVEY,2018,YEAR,17,19,{Acres},AREA HARVESTED,5
                SURVEY,2018,YEAR,17,19,{Yield},TOTAL,199
                SURVEY,2019,YEAR,17,19,{Acres},TOTAL,                 (D)
                SURVEY,2019,YEAR,17,19,{Yield},TOTAL,100
                SURVEY,2018,YEAR,17,,{Acres},TOTAL,"1,987,650"
                SURVEY,2018,YEAR,19,19,{Acres},TOTAL,7
                """
        );
        Assert.Equal([new(17019, 250_000)], CornHarvest.Read(path, path).ToArray());
    }

    [Theory]
    [InlineData("SURVEY,2018,YEAR,17,19,ITEM,TOTAL,\"12,5\"", "line 2, column 'Value'")]
    [InlineData(
        "SURVEY,2018,YEAR,17,19,ITEM,TOTAL,1\nSURVEY,2018,YEAR,17,19,ITEM,TOTAL,2",
        "Champaign needs one figure"
    )]
    [InlineData("SURVEY,2018,YEAR,17,20,ITEM,TOTAL,1", "no county with ANSI code 20")]
    [InlineData("SURVEY,2018,YEAR,17,19,SOYBEANS,TOTAL,1", "no yearly total")]
    public void ABadExportIsNamed(string rows, string message)
    {
        var path = Write("corn.csv", Header + rows.Replace("ITEM", Acres));
        Assert.Contains(message, Assert.Throws<InvalidDataException>(() => CornHarvest.Read(path, path)).Message);
    }

    [Fact]
    public void TheFuelSeriesIsReadBelowItsTitleAndPutInOrder()
    {
        var years = GasolineSupply.Read(Write("fuel.csv", Fuel()));
        Assert.Equal((36, 198301, 198312, 201807), (years.Length, years[0][0], years[0][11], years[35][6]));
    }

    [Fact]
    public void TheFuelSeriesSurvivesASpreadsheetAndAColumnOfRemarks()
    {
        var saved = Regex
            .Replace(Fuel(), @"(?m)^(\w{3}) \d\d(\d\d),(.*)$", "$1-$2,$3,revised")
            .Replace("per Day", "per Day,Remarks");
        Assert.Equal(GasolineSupply.Read(Write("fuel.csv", Fuel())), GasolineSupply.Read(Write("saved.csv", saved)));
        Assert.Contains(
            "one column of numbers",
            Assert
                .Throws<InvalidDataException>(() =>
                    GasolineSupply.Read(Write("two.csv", saved.Replace("revised", "7")))
                )
                .Message
        );
    }

    [Theory]
    [InlineData("Mar 1990,199003\n", "", "Mar 1990 has no figure")]
    [InlineData("Dec 2019", "Winter 2019", "line 4, column 'Month'")]
    [InlineData(" per Day", "", "another unit")]
    [InlineData("Month,", "Week of,", "no line names the column 'Month'")]
    public void ABadFuelSeriesIsNamed(string good, string bad, string message) =>
        Assert.Contains(
            message,
            Assert
                .Throws<InvalidDataException>(() => GasolineSupply.Read(Write("fuel.csv", Fuel().Replace(good, bad))))
                .Message
        );

    [Fact]
    public void EachSeriesIsAStandInUntilItsFilesAreThere()
    {
        IllinoisNetwork Load() => IllinoisNetwork.Load(Profile.Quick, null, [scratch.Folder]);
        Assert.True(Load() is { HasStandInCorn: true, HasStandInDemand: true });
        Write("fuel-demand/us_motor_gasoline_monthly.csv", Fuel());
        Assert.True(Load() is { HasStandInCorn: true, HasStandInDemand: false });
        Write("illinois/corn_yield.csv", Header);
        Assert.Contains("corn_acres_harvested.csv", Assert.Throws<InvalidDataException>(Load).Message);
    }

    [IllinoisDataFact]
    public void TheRecordedSeriesHaveTheirKnownSizes()
    {
        var network = IllinoisNetwork.Load(Profile.Paper);
        Assert.True(network is { HasStandInCorn: false, HasStandInDemand: false });

        // Illinois harvests about two billion bushels, most of all in McLean County; the US uses about 143 billion
        // gallons.
        Assert.InRange(County.All.Sum(network.Stover) * 1000 / network.Economics.StoverPerBushel, 1.9e9, 2.3e9);
        Assert.Equal("McLean", network.Suppliers[0].Name);
        Assert.InRange(
            network.History[^1].Sum() / 0.1 / network.Customers.Sum(county => county.Population) * 248_709_873,
            141_000,
            145_000
        );
    }

    private static string Fuel() =>
        "Gasoline, supplied\nSource: a test\nMonth,Gasoline Thousand Barrels per Day\n"
        + string.Concat(
            Enumerable
                .Range(0, 480)
                .Select(back => new DateOnly(2019, 12, 1).AddMonths(-back))
                .Select(month => FormattableString.Invariant($"{month:MMM yyyy},{month:yyyyMM}\n"))
        );

    private string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(scratch[name])!);
        File.WriteAllText(scratch[name], text);
        return scratch[name];
    }

    private sealed class IllinoisDataFactAttribute : FactAttribute
    {
        public IllinoisDataFactAttribute()
        {
            if (!PublicDataset.Roots.Any(root => Directory.Exists(Path.Combine(root, "illinois"))))
                Skip = $"{PublicDataset.Variable} names no folder with the Illinois series.";
        }
    }
}
