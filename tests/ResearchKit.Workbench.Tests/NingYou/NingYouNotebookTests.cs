using ResearchKit.Studies.NingYou;

namespace ResearchKit.Workbench.Tests;

public class NingYouNotebookTests
{
    [Fact]
    public async Task TheExamplesNotebookHasTheLibrarysModelAndTheLedgersSettings()
    {
        var experiment = await NotebookCells.EvaluateAsync<Experiment>("ning-you/2-motivating-example", "experiment");

        ModelText.AssertSame(new MotivatingExample().Model, experiment.Model);
        Assert.Equal(Example.SettingsOf(0, Profile.Quick), experiment.SharedSettings);
    }

    [Theory]
    [InlineData("ning-you/3-small-network", 1)]
    [InlineData("ning-you/4-large-network", 2)]
    public async Task ACaseStudysNotebookHasTheLibrarysModelAndTheLedgersSettings(string notebook, int number)
    {
        var expected = (NetworkSettings)Example.SettingsOf(number, Profile.Paper);
        var experiment = await NotebookCells.EvaluateAsync<NetworkExperiment>(notebook, "experiment", Profile.Paper);
        var actual = experiment.Settings;

        ModelText.AssertSame(new NetworkPlanning(expected.Network).Model, experiment.Model);
        Assert.Equal(expected.SupplyBudgets, actual.SupplyBudgets);
        Assert.Equal(expected.DemandBudgets, actual.DemandBudgets);
        Assert.Equal(expected.Network, actual.Network);

        // A record compares its lists by reference, but prints every other setting.
        static string Others(NetworkSettings settings) =>
            (settings with { SupplyBudgets = [0], DemandBudgets = [0] }).ToString();
        Assert.Equal(Others(expected), Others(actual));
    }
}
