namespace ResearchKit.Extensions.Tests;

#region docs/extending.md
#pragma warning disable RK0001 // These seams may still change.
#endregion

/// <summary>The experimental seams of docs/extending.md, as a researcher's own project uses them.</summary>
public class SeamExampleTests
{
    private readonly TwoStageModel model = new();

    // Stock at 1 for four markets together, and 3 for each unit short. The markets weigh 1, 2, 3 and 1.
    public SeamExampleTests()
    {
        var stock = model.FirstStage.Continuous("stock");
        var missing = model.Recourse.Continuous("missing");
        model.Add(stock + missing >= model.Uncertain("demand", 4).Dot([1.0, 2, 3, 1]));
        model.Minimize(stock + (3 * missing));
    }

    [Fact]
    public void ASetWithBinariesOfItsOwn()
    {
        #region docs/extending.md
        // Four markets in a row need 10 each. A storm between two neighbours raises both by up to 30.
        var storm = UncertaintySet.Custom("storm", dimension: 4, set =>
        {
            Expression[] strikes = [0, set.Binary(), set.Binary(), set.Binary(), 0];
            set.Add(strikes.Sum() <= 1);
            for (var j = 0; j < 4; j++)
            {
                set.Add(set.Point[j] >= 10);
                set.Add(set.Point[j] <= 10 + 30 * (strikes[j] + strikes[j + 1]));
            }
        });
        var solution = model.Solve(Criterion.WorstCase(storm));
        #endregion

        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.Equal(70 + (30 * (2 + 3)), solution.Objective, 1e-3);
        Assert.Equal((true, false), (storm.Contains([40, 25, 10, 10]), storm.Contains([40, 10, 25, 10])));
    }

    [Fact]
    public void ASeparatorThatProves()
    {
        var box = UncertaintySet.Box([0, 0, 0, 0], [10, 20, 30, 40]);

        #region docs/extending.md
        // The cost never falls as demand rises. So unless the price rises too, the set's top corner is worst.
        var topCorner = new CustomSeparator("top corner", question =>
        {
            var isPriceFalling = question.PriceSlope?.All(slope => slope <= 0) ?? false;
            double[] top = [.. question.Set.Upper];
            return isPriceFalling && question.Set.Contains(top) ? SeparatorAnswer.Proved(top) : null;
        });
        var solution = model.Solve(Criterion.WorstCase(box), new SolveOptions { Separators = [topCorner] });
        #endregion

        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.Equal(10 + 40 + 90 + 40, solution.Objective, 1e-6);
        var separators = solution.Strategy.Steps.Where(step =>
            step is { Role: StrategyRole.Separator, Outcome: StepOutcome.Chosen }
        );
        Assert.Equal("top corner", Assert.Single(separators).Name);
    }

    [Fact]
    public void ARiskTermWithAPenalty()
    {
        double[][] scenarios =
        [
            [0, 0, 0, 0],
            [0, 0, 0, 0],
            [0, 0, 0, 0],
            [0, 0, 0, 0],
            [40, 0, 0, 0],
        ];

        #region docs/extending.md
        // The entropic risk ln(mean of exp(θ·loss)) / θ. Its penalty is the divergence from equal weights, over θ.
        const double Theta = 0.05;
        var entropic = Criterion.Custom("entropic risk", scenarios, losses =>
        {
            var worst = losses.Max();
            var tilts = losses.Select(loss => Math.Exp(Theta * (loss - worst))).ToArray();
            var total = tilts.Sum();
            var weights = tilts.Select(tilt => tilt / total).ToArray();
            var divergence = weights.Where(q => q > 0).Sum(q => q * Math.Log(q * weights.Length));
            return new Reweighting(weights, Penalty: divergence / Theta);
        });
        var solution = model.Solve(entropic);
        #endregion

        // At the optimum the shortage has the weight 1/3, so exp(3θ·shortage) = 2.
        var shortage = Math.Log(2) / (3 * Theta);
        var optimum = 40 - shortage + (Math.Log((4 + 2) / 5.0) / Theta);
        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.InRange(optimum, solution.LowerBound - 1e-7, solution.UpperBound + 1e-7);
        Assert.Equal(optimum, solution.Objective, 1e-4 * optimum);
    }
}
