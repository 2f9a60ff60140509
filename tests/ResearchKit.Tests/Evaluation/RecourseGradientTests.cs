namespace ResearchKit.Tests;

public class RecourseGradientTests
{
    /// <summary>
    /// Brenner et al.'s (1), in which one uncertain value moves each of d, b, A and B, and a fifth moves them all.
    /// </summary>
    private static Plan RandomPlan(Random random, double sign)
    {
        var model = new TwoStageModel();
        var (x, y, xi) = (
            model.FirstStage.Continuous("x", 2),
            model.Recourse.Continuous("y", 5),
            model.Uncertain("xi", 5)
        );
        Expression Affine(int own, double size) =>
            size * (1 + random.NextDouble() + (random.NextDouble() * xi[own]) + (random.NextDouble() * xi[4]));
        model.Add(3, r =>
            Math.Pow(30, r) * Expression.Sum(5, j => Affine(3, 1) * y[j])
            >= Math.Pow(30, r) * (Affine(1, 20) - Expression.Sum(2, j => Affine(2, 1) * x[j]))
        );
        model.Add(5, j => y[j] <= 6 * x[0]);
        model.Add(y[0] - y[1] == 0.1 * xi[4]);
        var cost = Expression.Sum(5, j => Affine(0, 3) * y[j]) + (Affine(0, 1) * x[1]) + (2 * xi[1]);
        if (sign > 0)
            model.Minimize(cost);
        else
            model.Maximize(-cost);
        return model.CreatePlan([1, 2]);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void TheGradientFromDualsMatchesFiniteDifferences(double sign)
    {
        for (var seed = 0; seed < 8; seed++)
        {
            var random = new Random(seed);
            var (plan, point) = (
                RandomPlan(random, sign),
                Enumerable.Range(0, 5).Select(_ => random.NextDouble()).ToArray()
            );
            double Moved(int k, double step) =>
                plan.Recourse([.. point.Select((value, i) => i == k ? value + step : value)]).Objective;
            foreach (var (k, slope) in plan.Recourse(point).Gradient.Index())
            {
                Assert.NotEqual(0, slope);
                Close.To((Moved(k, 1e-5) - Moved(k, -1e-5)) / 2e-5, slope, 1e-5, $"seed {seed}, xi[{k}]");
            }

            // Evaluation and the ascent turn the capacity rows into bounds.
            Close.To(Moved(0, 0), plan.Evaluate([point]).Mean);
        }
    }

    [Fact]
    public void AnInfeasibleRecourseHasNoGradient() =>
        Assert.Throws<InvalidOperationException>(() =>
            new LocationModel().Model.CreatePlan(new double[6]).Recourse(LocationModel.Nominal).Gradient
        );
}
