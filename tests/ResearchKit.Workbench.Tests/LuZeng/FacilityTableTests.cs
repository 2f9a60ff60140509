using Microsoft.Data.Analysis;
using ResearchKit.Studies.LuZeng;

namespace ResearchKit.Workbench.Tests;

public class FacilityTableTests
{
    private static readonly TableSettings Small = new(2)
    {
        SiteCounts = [5],
        FacilityCounts = [2],
        DemandR = [0.65],
    };

    [Fact]
    public void TheDefaultSettingsAskForThePrintedRowsInTheirOrder()
    {
        static IEnumerable<string> Described(IEnumerable<PaperRow> rows) =>
            rows.Select(row => $"{row.Instance} {row.Set} {row} {row.CcgDro}");
        for (var table = 2; table <= 8; table++)
            Assert.Equal(Described(PaperRow.OfTable(table)), Described(TableRows.Of(new TableSettings(table))));
    }

    [Fact]
    public void ARadiusThatThePaperLacksIsSolvedAndHasNoPrintedValue()
    {
        var settings = new TableSettings(3)
        {
            SiteCounts = [15],
            FacilityCounts = [6],
            SampleCounts = [50],
            DemandR = [2, 40],
        };
        var frame = FacilityTable.Run(settings).Optima();
        Assert.Equal([62.4, null], Column(frame, "Printed upper"));

        var ours = Column(frame, "Our upper");
        Assert.True(ours[1] > 1.01 * ours[0]);
        Assert.Equal([Math.Round(100 * ((ours[0].Value / 62.4) - 1), 2), null], Column(frame, "Difference (%)"));
    }

    [Fact]
    public void AStoppedAlgorithmSaysSo()
    {
        var settings = Small with { Algorithms = ["C&CG-DRO", "Basic Benders"], PublishedIterationLimit = 4 };
        var frame = FacilityTable.Run(settings).Algorithms();
        Assert.Equal(["Optimal", "LimitReached"], frame["Status"].Cast<string>());
    }

    [Fact]
    public void AnInterruptKeepsTheRowsBeforeIt()
    {
        using var interrupt = new CancellationTokenSource();
        AmbiguitySet InterruptTheSecond(FacilityLocation problem, PaperRow row)
        {
            if (row.R == 0.2)
                interrupt.Cancel();
            return row.SetOn(problem);
        }

        var settings = Small with { DemandR = [0.1, 0.2, 0.3], Ambiguity = InterruptTheSecond };
        var frame = FacilityTable.Run(settings, interrupt.Token).Optima();
        Assert.Equal(["Optimal", "Cancelled"], frame["Status"].Cast<string>());
    }

    [Fact]
    public void ASillySettingIsRefusedByName()
    {
        static void Refused(string name, Func<object> make) =>
            Assert.Contains(name, Assert.Throws<ArgumentException>(make).Message);
        Refused("DemandR[1] is -1", () => Small with { DemandR = [2, -1] });
        Refused("SampleCounts is empty", () => Small with { SampleCounts = [] });
        Refused("Gap is 5", () => Small with { Gap = 5 });
        Refused("TimeLimit is 0", () => Small with { TimeLimit = 0 });
        Refused("Algorithms has 'Simplex'", () => Small with { Algorithms = ["Simplex"] });
        Refused("SiteCounts has 8", () => FacilityTable.Run(new TableSettings(2) { SiteCounts = [8] }));
        Refused("FailureRadius is -1", () => new OracleSettings { FailureRadius = -1 });
    }

    private static double?[] Column(DataFrame frame, string name) => [.. frame[name].Cast<double?>()];
}
