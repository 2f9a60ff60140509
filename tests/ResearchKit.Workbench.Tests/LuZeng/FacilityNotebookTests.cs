using ResearchKit.Studies.LuZeng;

namespace ResearchKit.Workbench.Tests;

/// <summary>The models, sets and objectives that the notebooks write are the library's.</summary>
public class FacilityNotebookTests
{
    [Theory]
    [InlineData("1-moment-sets", 2)]
    [InlineData("3-wasserstein-sets", 3)]
    [InlineData("4-disruptions-and-feasibility", 4, 5, 6, 7)]
    [InlineData("5-complex-sets", 8)]
    public async Task TheCellsGiveTheLibrarysTables(string notebook, params int[] tables)
    {
        var cells = await NotebookCells.EvaluateAsync<TableSettings>(
            $"lu-zeng/{notebook}",
            "new TableSettings(2) { Model = Formulate, Ambiguity = Ambiguity, Objective = Objective }"
        );
        foreach (var table in tables)
        {
            var library = new TableSettings(table)
            {
                SiteCounts = [6],
                FacilityCounts = [4],
                SampleCounts = [3],
            };
            var written = library with
            {
                Model = cells.Model,
                Ambiguity = cells.Ambiguity,
                Objective = cells.Objective,
            };
            foreach (var instance in PaperRow.OfTable(table).Select(row => row.Instance).Distinct())
                AssertIsThePublishedModel(instance, cells.Model(instance));
            Assert.Equal(Optima(library), Optima(written));
        }
    }

    [Fact]
    public async Task TheCellsGiveTheInstancesOfTableOne()
    {
        var cells = await NotebookCells.EvaluateAsync<OracleSettings>(
            "lu-zeng/2-worst-case-distribution",
            "new OracleSettings { Model = Formulate, Ambiguity = Ambiguity }"
        );
        foreach (var row in OracleRow.All().Where(row => row is { IsSmall: true, Oracle: "Oracle-2" }))
        {
            var trial = OracleTrial.Of(row, cells);
            AssertIsThePublishedModel(trial.Instance, cells.Model(trial.Instance));
            Assert.Equal(trial.Assess(new OracleSettings(), default).Lower, trial.Assess(cells, default).Lower, 1e-6);
        }
    }

    private static void AssertIsThePublishedModel(FacilityInstance instance, TwoStageModel written)
    {
        ModelText.AssertSame(new FacilityLocation(instance, asPublished: true).Model, written);
        Assert.True(FacilityLocation.From(instance, written, asPublished: true).HasPublishedRecourse);
    }

    private static double[] Optima(TableSettings settings) =>
        [.. FacilityTable.Run(settings).Rows.Select(run => Math.Round(run.Default.Upper, 6))];
}
