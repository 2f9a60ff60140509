namespace ResearchKit.Tests;

/// <summary>Chained multipliers make duals far larger than any coefficient, which defeats a guessed big-M.</summary>
public class LargeDualTests
{
    [Theory]
    [InlineData("default", false)]
    [InlineData("default", true)]
    [InlineData("basic C&CG", false)]
    [InlineData("basic C&CG", true)]
    public void AChainThatBitesInOneCornerIsFound(string algorithm, bool capped)
    {
        for (var seed = 0; seed < 8; seed++)
        {
            // The cost is weights·ξ + 10^links · (signs·ξ − threshold)⁺, whose second term is positive in one corner
            // only, and not the corner that the first term leads to. A cap that never binds makes the duals unbounded.
            var (random, dimension, links) = (new Random(seed), 16, 3 + (seed % 5));
            double[] signs = [.. Enumerable.Range(0, dimension).Select(k => k == 0 ? -1 : (2.0 * random.Next(2)) - 1)];
            double[] weights = [.. signs.Select(_ => 1.0 + random.Next(5))];
            var model = new TwoStageModel();
            var (xi, chain, spend) = (
                model.Uncertain("xi", dimension),
                model.Recourse.Continuous("chain", links + 1),
                model.Recourse.Continuous("spend", lower: -1e3)
            );
            model.Add(chain[0] >= xi.Dot(signs) - (dimension - 0.5));
            model.Add(links, i => chain[i + 1] >= 10 * chain[i]);
            model.Add(spend >= xi.Dot(weights));
            if (capped)
                model.Add(chain[0] <= 1);
            model.Minimize(chain[links] + spend);
            var box = UncertaintySet.Box([.. signs.Select(_ => -1.0)], [.. signs.Select(_ => 1.0)]);
            Close.Optimum(
                (0.5 * Math.Pow(10, links)) + signs.Zip(weights, (sign, weight) => sign * weight).Sum(),
                model.Solve(Criterion.WorstCase(box), Algorithms.Options(algorithm)),
                context: $"seed {seed}"
            );
        }
    }

    [Fact]
    public void OneInfeasibleCornerAmongAMillionIsFound()
    {
        var random = new Random(1);
        double[] signs = [.. Enumerable.Range(0, 20).Select(_ => (2.0 * random.Next(2)) - 1)];
        var model = new TwoStageModel();
        var (reserve, used, xi) = (
            model.FirstStage.Continuous("reserve"),
            model.Recourse.Continuous("used"),
            model.Uncertain("xi", 20)
        );
        model.Add(used >= xi.Dot(signs) - 19.99);
        model.Add(used <= reserve);
        model.Minimize(100 * reserve);
        Close.Optimum(
            1,
            model.Solve(
                Criterion.WorstCase(UncertaintySet.Box([.. signs.Select(_ => -1.0)], [.. signs.Select(_ => 1.0)]))
            )
        );
    }
}
