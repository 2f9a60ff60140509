using ResearchKit.Learning;
using ResearchKit.Studies.Zhou;
using static TorchSharp.torch;

namespace ResearchKit.Workbench.Tests;

public class GreenNotebookTests
{
    [Theory]
    [InlineData("zhou/1-clusters-and-the-base-plan")]
    [InlineData("zhou/2-the-generator")]
    [InlineData("zhou/3-algorithms-compared")]
    [InlineData("zhou/4-sensitivity-and-sampling")]
    public async Task TheCellsWriteTheLibrarysModel(string notebook)
    {
        var write = await NotebookCells.EvaluateAsync<Func<Manufacturer, GreenPlanning>>(notebook, "WriteModel");
        var other = GreenPlanningTests.Small with { ServiceLevel = 0.9, MostAdjustments = 2 };
        foreach (var manufacturer in new[] { Manufacturer.Published, other })
        {
            var (expected, actual) = (new GreenPlanning(manufacturer), write(manufacturer));
            ModelText.AssertSame(expected.Model, actual.Model);
            Assert.Equal(Reported(expected), Reported(actual));

            // The shipped generator finds a coefficient by its row's position.
            Assert.Equal(RowsInOrder(expected.Model), RowsInOrder(actual.Model));
        }
    }

    [Fact]
    public async Task TheCellsLossesMatchArithmeticForALinearCritic()
    {
        var losses = await NotebookCells.EvaluateAsync<Delegate[]>(
            "zhou/2-the-generator",
            "new Delegate[] { CriticLoss, GeneratorLoss }"
        );
        var criticLoss = (Func<Func<Tensor, Tensor>, Tensor, Tensor, Tensor, Tensor>)losses[0];
        var generatorLoss = (Func<Func<Tensor, Tensor>, Tensor, Tensor>)losses[1];
        TorchRuntime.Load();
        using var scope = NewDisposeScope();

        // The critic 3 x₁ + 4 x₂ has a slope of 5. Its mean score is 5.5 for the real images and 1.5 for the others.
        var weights = Tensors
            .Matrix(
                [
                    [3],
                    [4],
                ],
                CPU
            )
            .requires_grad_();
        var real = Tensors.Matrix(
            [
                [1, 1],
                [0, 1],
            ],
            CPU
        );
        var generated = Tensors.Matrix(
            [
                [1, 0],
                [0, 0],
            ],
            CPU
        );
        var shares = Tensors.Matrix(
            [
                [0.25],
                [0.5],
            ],
            CPU
        );
        var loss = criticLoss(images => images.matmul(weights), real, generated, shares);
        Assert.Equal(1.5 - 5.5 + (10 * 4 * 4), loss.item<float>(), 1e-3);
        Assert.Equal(-1.5, generatorLoss(images => images.matmul(weights), generated).item<float>(), 1e-5);

        // The penalty's derivative is 2 · 10 · (5 − 1) · w / 5, and the scores' is (0, −1).
        var gradient = Tensors.Values(autograd.grad([loss], [weights])[0]);
        Assert.Equal(48, gradient[0], 1e-3);
        Assert.Equal(63, gradient[1], 1e-3);
    }

    [Theory]
    [InlineData(Profile.Quick)]
    [InlineData(Profile.Paper)]
    public async Task TheNotebookTrainsAsTheLedgerDoes(Profile profile)
    {
        var options = await NotebookCells.EvaluateAsync<ScenarioGeneratorOptions>(
            "zhou/2-the-generator",
            "(images with { Epochs = epochs, BatchSize = batchSize, LearningRate = learningRate, "
                + "CriticSteps = criticSteps, Penalty = penaltyWeight })",
            profile
        );
        Assert.Equal(TrainingExperiment.Of(profile).Options, options);
    }

    private static string[] Reported(GreenPlanning planning)
    {
        Expression[] parts =
        [
            planning.AdjustmentCost,
            planning.UpgradeCost,
            planning.SolarCost,
            planning.OperatingCost,
            planning.Production,
            planning.GreenProduction,
            planning.ConventionalLines.Sum(),
            planning.GreenLines.Sum(),
            planning.Solar.Sum(),
        ];
        return Array.ConvertAll(parts, Terms);
    }

    private static string[] RowsInOrder(TwoStageModel model) => [.. model.Constraints.Select(row => Terms(row.Body))];

    private static string Terms(Expression expression) =>
        string.Join(' ', expression.Terms.Select(term => $"{term.Coefficient:G12} {term.Decision?.Name}").Order());
}
