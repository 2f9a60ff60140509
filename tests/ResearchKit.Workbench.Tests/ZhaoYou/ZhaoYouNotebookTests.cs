using ResearchKit.Studies.ZhaoYou;

namespace ResearchKit.Workbench.Tests;

public class ZhaoYouNotebookTests
{
    [Fact]
    public async Task TheFirstNotebookHasTheLedgersSettings()
    {
        var written = await NotebookCells.EvaluateAsync<MissingDataSettings>(
            "zhao-you/1-samplers-and-missing-data",
            "new MissingDataSettings { Observations = observations, Steps = steps, Seeds = seeds, Gan = ganOptions }",
            Profile.Paper
        );
        Assert.Equal(MissingDataSettings.For(Profile.Paper), written);
    }

    [Fact]
    public async Task TheSecondHasTheLedgersModelAndSettings()
    {
        var written = await NotebookCells.EvaluateAsync<TwoStartsSettings>(
            "zhao-you/2-motivating-example",
            "settings",
            Profile.Paper
        );
        ModelText.AssertSame(MotivatingExample.Model(), written.Model(written.Risk, written.Ambiguity));

        var ledger = TwoStartsSettings.For(Profile.Paper);
        Assert.Equal(ledger, written with { Model = ledger.Model, Ambiguity = ledger.Ambiguity });
    }

    [Fact]
    public async Task TheThirdHasTheLedgersModelsAndSettings()
    {
        var written = await NotebookCells.EvaluateAsync<CaseStudySettings>(
            "zhao-you/3-biofuel-chain",
            "settings",
            Profile.Paper
        );
        var ledger = CaseStudySettings.For(Profile.Paper, IllinoisNetwork.Load(Profile.Paper));
        ModelText.AssertSame(
            ledger.ChanceModel(ledger.Network, ledger.Risk, ledger.Ambiguity).Model,
            written.ChanceModel(written.Network, written.Risk, written.Ambiguity).Model
        );
        ModelText.AssertSame(ledger.TwoStageModel(ledger.Network).Model, written.TwoStageModel(written.Network).Model);

        Assert.Equal(ChainTrial.Of(ledger), ChainTrial.Of(written));
        Assert.Equal(
            (ledger.Procedure, ledger.Gan, ledger.SimulatedYears),
            (written.Procedure, written.Gan, written.SimulatedYears)
        );
    }
}
