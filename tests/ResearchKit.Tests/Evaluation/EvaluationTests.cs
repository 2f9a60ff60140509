namespace ResearchKit.Tests;

public class EvaluationTests
{
    private static readonly double[][] OneToHundred =
    [
        .. Enumerable.Range(1, 100).Select(value => new double[] { value }),
    ];

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void TheStatisticsOfOneToAHundred(int sign)
    {
        var evaluation = Identity(sign, cap: 1_000).Evaluate(OneToHundred);
        Close.To(sign * 50.5, evaluation.Mean);
        Close.To(Math.Sqrt(100 * 101 / 12.0), evaluation.StandardDeviation);
        Close.To(sign * 100, evaluation.Worst);
        Close.To(sign * 1, evaluation.Best);
        Close.To(sign * 95, evaluation.ValueAtRisk());
        Close.To(sign * 7, evaluation.ValueAtRisk(0.07));
        Close.To(sign * 98, evaluation.ConditionalValueAtRisk());
        Close.To(sign * (100 + 99 + (0.5 * 98)) / 2.5, evaluation.ConditionalValueAtRisk(0.975));

        // Student's 97.5% point for 99 degrees of freedom is 1.984217.
        var (lower, upper) = evaluation.ConfidenceInterval();
        Close.To((sign * 50.5) - (0.1984217 * evaluation.StandardDeviation), lower);
        Close.To((sign * 50.5) + (0.1984217 * evaluation.StandardDeviation), upper);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void InfeasibleScenariosAreCountedApart(int sign)
    {
        var evaluation = Identity(sign, cap: 80).Evaluate(OneToHundred);
        Close.To(0.2, evaluation.ShareInfeasible);
        Close.To(sign * 40.5, evaluation.Mean);
        Assert.Equal(sign * double.PositiveInfinity, evaluation.Objectives[80]);
        var none = Identity(sign, cap: 0).Evaluate(OneToHundred);
        Assert.True(
            none.ShareInfeasible == 1 && double.IsNaN(none.Mean) && double.IsNaN(none.ConditionalValueAtRisk())
        );
    }

    [Fact]
    public void TheRecourseCanBeReadForAScenario()
    {
        var location = new LocationModel();
        var plan = location.Model.CreatePlan([1, 0, 0, 700, 0, 0]);
        var recourse = plan.Recourse(LocationModel.Nominal);
        Assert.Equal([206, 274, 220, 0, 0, 0, 0, 0, 0], recourse[location.Ship].Select(value => Math.Round(value, 6)));
        Close.To(400 + (18 * 700) + (22 * 206) + (33 * 274) + (24 * 220), recourse.Objective);
        Close.To(274 * 700, recourse[location.Demand[1] * location.Size[0]]);
        Assert.False(plan.Recourse([300, 300, 300]).IsFeasible);
    }

    private static Plan Identity(int sign, double cap)
    {
        var model = new TwoStageModel();
        var y = model.Recourse.Continuous("y", upper: cap);
        model.Add(y >= model.Uncertain("xi"));
        if (sign > 0)
            model.Minimize(y);
        else
            model.Maximize(-y);
        return model.CreatePlan([]);
    }
}
