namespace ResearchKit.Tests;

public class InformationValueTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void TheFarmerHasBirgeAndLouveauxsValuesAsACostAndAsAProfit(int sign)
    {
        var farmer = new FarmerModel();
        if (sign < 0)
            farmer.Model.Maximize(-farmer.Model.Objective);
        var value = farmer.Model.ValueOfInformation(FarmerModel.Yields);
        Close.Optimum(sign * -108_390, value.Stochastic);
        Close.Optimum(sign * -118_600, value.MeanValue);
        Close.To(sign * -107_240, value.MeanValuePlanObjective);
        Close.To(1_150, value.OfStochasticSolution);

        // The book rounds these two to whole dollars.
        Assert.Equal(sign * -115_406, Math.Round(value.WaitAndSee));
        Assert.Equal(7_016, Math.Round(value.OfPerfectInformation));
        Assert.Equal("", value.Message);
    }

    [Fact]
    public void ProbabilitiesWeighTheMeanAndBothValues()
    {
        // The mean is 26, which loses 0.5 · 16 + 3 · (0.3 · 4 + 0.2 · 34) = 32. The best order, 30, loses 0.5 · 20 + 3
        // · 0.2 · 30 = 28.
        var shop = new NewsvendorModel(shortage: 3);
        var value = shop.Model.ValueOfInformation(
            [
                [10],
                [30],
                [60],
                [1000],
            ],
            [0.5, 0.3, 0.2, 0]
        );
        Close.To(26, value.MeanValue[shop.Order]);
        Close.To(32 - 28, value.OfStochasticSolution);
        Close.To(28, value.OfPerfectInformation);
    }

    [Fact]
    public void AMeanValuePlanThatCanFailMakesTheStochasticSolutionPriceless()
    {
        var value = ComparisonModels
            .Stock(most: 100)
            .ValueOfInformation([
                [10],
                [30],
            ]);
        Assert.Equal(double.PositiveInfinity, value.OfStochasticSolution);
        Close.To(30 - 20, value.OfPerfectInformation);
        Assert.Contains("mean-value plan ended as Infeasible", value.Message);
    }

    [Fact]
    public void ForesightThatAllowsAnUnlimitedBetIsPriceless()
    {
        var model = new TwoStageModel();
        model.Maximize(model.Uncertain("gain") * model.FirstStage.Continuous("bet"));
        var value = model.ValueOfInformation([
            [1],
            [-2],
        ]);
        Assert.Equal((0, double.PositiveInfinity), (value.OfStochasticSolution, value.OfPerfectInformation));
        Assert.Contains("1 of 2 scenarios ended as Unbounded", value.Message);
    }

    [Fact]
    public void WhatIsNotProvedIsNaNWithItsReason()
    {
        (InformationValue Value, string Reason)[] cases =
        [
            (
                ComparisonModels
                    .Stock(most: 25)
                    .ValueOfInformation([
                        [10],
                        [30],
                    ]),
                "Infeasible"
            ),
            (
                new FarmerModel().Model.ValueOfInformation(
                    FarmerModel.Yields,
                    null,
                    new SolveOptions { IterationLimit = 0 }
                ),
                "LimitReached"
            ),
            (
                new FarmerModel().Model.ValueOfInformation(
                    FarmerModel.Yields,
                    null,
                    null,
                    new CancellationToken(canceled: true)
                ),
                "Cancelled"
            ),
        ];
        Assert.All(cases, each =>
            Assert.Equal((double.NaN, double.NaN), (each.Value.OfStochasticSolution, each.Value.OfPerfectInformation))
        );
        Assert.All(cases, each =>
            Assert.Contains($"The stochastic program ended as {each.Reason}", each.Value.Message)
        );
    }
}
