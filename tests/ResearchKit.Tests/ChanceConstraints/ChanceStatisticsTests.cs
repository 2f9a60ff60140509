namespace ResearchKit.Tests;

public class ChanceStatisticsTests
{
    public static TheoryData<string> Divergences => ["variation", "chi-squared", "kl"];

    [Theory]
    [MemberData(nameof(Divergences))]
    public void TheWorstTwoPointDistributionRaisesTheAdjustedRiskToTheRisk(string kind)
    {
        (Func<double, DivergenceBall> Ball, Func<double, double> G) divergence = kind switch
        {
            "variation" => (DivergenceBall.Variation, t => Math.Abs(t - 1)),
            "chi-squared" => (DivergenceBall.ChiSquared, t => (t - 1) * (t - 1)),
            _ => (DivergenceBall.KullbackLeibler, t => (t * Math.Log(t)) - t + 1),
        };
        foreach (
            var (risk, radius) in new[] { (0.1, 0.1), (0.05, 0.001), (0.05, 0.09), (0.3, 0.5), (0.9, 1.0), (0.2, 0.0) }
        )
        {
            // The most that the definition (5) lets an adversary put on the violated point.
            var nominal = divergence.Ball(radius).AdjustedRisk(risk);
            var (inside, outside) = (nominal, 1.0);
            for (var step = 0; step < 60; step++)
            {
                var p = (inside + outside) / 2;
                var distance =
                    (nominal * divergence.G(p / nominal)) + ((1 - nominal) * divergence.G((1 - p) / (1 - nominal)));
                (inside, outside) = distance <= radius ? (p, outside) : (inside, p);
            }

            Close.To(risk, inside, 1e-7, $"{kind}, risk {risk}, radius {radius}");
        }
    }

    [Theory]
    [InlineData(0.2)]
    [InlineData(0.5)]
    public void ARadiusThatUsesUpTheRiskIsRefused(double radius)
    {
        var message = Assert
            .Throws<ArgumentException>(() => ChanceModels.Cover(0.1, ambiguity: DivergenceBall.Variation(radius)))
            .Message;
        Assert.Contains("uses up the risk", message);
        Assert.Contains("twice the risk (0.2)", message);
        Assert.Throws<ArgumentException>(() => DivergenceBall.KullbackLeibler(100 * radius).AdjustedRisk(0.1));
        Assert.Throws<ArgumentException>(() => DivergenceBall.KullbackLeibler(1e9 * radius).AdjustedRisk(0.1));
    }

    [Fact]
    public void TheMotivatingExampleHasRankEight()
    {
        var theta = ChanceStatistics.BoundProbability(0.05, 0.05, 200);
        Close.To(0.58307, theta, 1e-5);
        Assert.Equal(8, ChanceStatistics.BoundRank(theta, 20, 0.05));
    }

    [Fact]
    public void TooFewReplicationsNameTheNumberThatWouldDo()
    {
        // 0.9^28 is just above 0.05, and 0.9^29 below.
        Assert.Contains(
            "at least 29 replications",
            Assert.Throws<ArgumentException>(() => ChanceStatistics.BoundRank(0.1, 28, 0.05)).Message
        );
        Assert.Equal(1, ChanceStatistics.BoundRank(0.1, 29, 0.05));
    }

    [Fact]
    public void TheExactLimitLiesJustAboveTheShareForAnyCount()
    {
        foreach (var samples in new[] { 100, 20_000, 5_000_000 })
        {
            double[] limits =
            [
                .. Enumerable
                    .Range(0, 100)
                    .Select(percent => ChanceStatistics.ExactRiskBound(samples / 100 * percent, samples, 0.3)),
            ];
            Assert.All(limits.Index(), at => Assert.InRange(at.Item - (at.Index / 100.0), 0, 1 / Math.Sqrt(samples)));
        }
    }

    [Fact]
    public void RiskBoundsMatchTheirClosedForms()
    {
        Close.To(0.1 + (1.6448536 * 0.03), ChanceStatistics.NormalRiskBound(10, 100, 0.05));
        Close.To(1 - Math.Pow(1e-5, 1.0 / 20_000), ChanceStatistics.ExactRiskBound(0, 20_000, 1e-5), 1e-10);
        Close.To(Math.Pow(0.95, 0.1), ChanceStatistics.ExactRiskBound(9, 10, 0.05), 1e-9);
        Assert.Equal(1, ChanceStatistics.ExactRiskBound(10, 10, 0.05));
        Close.To(
            ChanceStatistics.NormalRiskBound(50_000, 1_000_000, 0.01),
            ChanceStatistics.ExactRiskBound(50_000, 1_000_000, 0.01),
            1e-5
        );
    }
}
