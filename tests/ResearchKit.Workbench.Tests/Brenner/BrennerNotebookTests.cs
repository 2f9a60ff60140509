using System.Reflection;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using ResearchKit.Learning;
using ResearchKit.Studies.Brenner;

namespace ResearchKit.Workbench.Tests;

[Collection("Torch")]
public class BrennerNotebookTests
{
    private const string Plane = "brenner/1-learned-sets",
        Production = "brenner/3-production-distribution",
        Power = "brenner/4-power-system";

    [Fact]
    public async Task TheProductionModelInTheCellsIsTheLibrarys()
    {
        var build = await NotebookCells.EvaluateAsync<Func<ProductionDistribution, TwoStageModel>>(
            Production,
            "BuildModel"
        );
        var instance = new ProductionDistribution(8, 6, seed: 3);
        ModelText.AssertSame(instance.Model, build(instance));
    }

    [Fact]
    public async Task ThePowerModelInTheCellsIsTheLibrarysWithAndWithoutRamps()
    {
        var build = await NotebookCells.EvaluateAsync<Func<PowerDays, PowerCosts, TwoStageModel>>(Power, "BuildModel");
        var days = PowerDays.StandIn(365);
        foreach (
            var costs in new[]
            {
                new PowerCosts(),
                new PowerCosts { RampRate = 0.3, Shedding = 700 },
            }
        )
            ModelText.AssertSame(new CapacityExpansion(days, costs).Model, build(days, costs));
    }

    [Fact]
    public async Task TheLossInTheCellsIsTheGaussianMisfitAndTheKlIntegral()
    {
        TorchRuntime.Load();
        var (misfit, divergence) = await NotebookCells.EvaluateAsync<(double, double)>(
            Plane,
            """
            Tensor Rows(params double[] values) => tensor(values).view(2, -1);
            (
                Misfit(Rows(1, 2, 3, 0, 0, 0), Rows(0, 0, 3, 0, 0, 2)).ToDouble(),
                Divergence(Rows(1, -2, 0, 0.5), Rows(0.5, 1, 2, 1.5).log()).ToDouble()
            )
            """
        );
        static double Kl(double mean, double spread) =>
            Integrate.GaussLegendre(
                z => Normal.PDF(mean, spread, z) * (Normal.PDFLn(mean, spread, z) - Normal.PDFLn(0, 1, z)),
                mean - (10 * spread),
                mean + (10 * spread)
            );
        Assert.Equal(1.5 * Math.Log(9 / 6.0), misfit, 1e-9);
        Assert.Equal((Kl(1, 0.5) + Kl(-2, 1) + Kl(0, 2) + Kl(0.5, 1.5)) / 2, divergence, 1e-6);
    }

    [Fact]
    public async Task ThePaperProfileOfProductionHasTheLedgersSettings()
    {
        var (ours, paper) = (await PaperSettingsAsync<ProductionSettings>(Production), ProductionSettings.Paper);
        AssertSameProperties(paper, ours);
    }

    [Fact]
    public async Task ThePaperProfileOfPowerHasTheLedgersSettings()
    {
        var (ours, paper) = (await PaperSettingsAsync<PowerSettings>(Power), PowerSettings.Paper);

        // Each run sets its own latent dimension.
        var training = ours.Training with { LatentDimension = paper.Training.LatentDimension };
        AssertSameProperties(paper, ours with { Training = training });
    }

    // A record compares its lists by reference, and Assert.Equal by their items.
    private static void AssertSameProperties<T>(T expected, T actual) =>
        Assert.All(typeof(T).GetProperties(BindingFlags.Public | BindingFlags.Instance), property =>
            Assert.Equal(property.GetValue(expected), property.GetValue(actual))
        );

    /// <summary>The <c>settings</c> of the cell after the parameters, at the paper profile.</summary>
    private static Task<T> PaperSettingsAsync<T>(string name)
    {
        var cells = NotebookFile
            .Read(Path.Combine(Scratch.Repository.Root, "notebooks", name + ".ipynb"), name)
            .CodeCells;
        var code = string.Join('\n', cells.Skip(1).Take(2).Select(cell => NotebookFile.Text(cell["source"])));
        var atPaperProfile = code.Replace(
            "profile = Profile.Quick",
            "profile = Profile.Paper",
            StringComparison.Ordinal
        );
        return NotebookCells.EvaluateAsync<T>(name, atPaperProfile + "\nsettings");
    }
}
