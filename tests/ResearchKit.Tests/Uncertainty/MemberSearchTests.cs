namespace ResearchKit.Tests;

/// <summary>Ambiguity sets of sizes at which column generation from a corner takes minutes or hours.</summary>
public class MemberSearchTests
{
    [Fact]
    public void ManyMeansAreMetByAPointMass()
    {
        var set = AmbiguitySet.Mean(Budget(400, 80), All(10.5, 400), All(10.5, 400));
        var atom = Assert.Single(set.Member.Atoms);
        Assert.All(atom.Scenario, value => Assert.Equal(10.5, value, 1e-9));
    }

    [Fact]
    public void AnLpFindsAMeanThatTheMiddleMisses()
    {
        var u = new TwoStageModel().Uncertain("u", 300);
        var pairs = Enumerable.Range(0, 299).Select(k => Moment.Mean(u[k] + u[k + 1]) == 21);
        var point = Assert.Single(AmbiguitySet.Moments(Budget(300, 60), pairs).Member.Atoms).Scenario;
        Assert.All(point.Zip(point[1..], (a, b) => a + b), sum => Assert.Equal(21, sum, 1e-6));
    }

    [Theory]
    [InlineData(8, 4, 1, 15)]
    [InlineData(30, 4, 1, 15)]
    [InlineData(8, 20, 5, 15)]
    [InlineData(7, 4, -0.5, 15)]
    [InlineData(6, 4, 1, 12)]
    public void AMeanAndACovarianceAreMet(int dimension, double variance, double covariance, double upper)
    {
        var support = UncertaintySet.Box(All(5, dimension), All(upper, dimension));
        var atoms = TwoMoments(support, variance, covariance).Member.Atoms;
        double Mean(Func<double[], double> of) => atoms.Sum(atom => atom.Probability * of(atom.Scenario));
        Assert.All(atoms, atom => Assert.True(atom.Probability > 0 && support.Contains(atom.Scenario)));
        Assert.Equal(1, Mean(_ => 1), 1e-7);
        for (var k = 0; k < dimension; k++)
        {
            Assert.Equal(10, Mean(point => point[k]), 1e-5);
            for (var l = 0; l <= k; l++)
                Assert.Equal(k == l ? variance : covariance, Mean(point => (point[k] - 10) * (point[l] - 10)), 1e-4);
        }
    }

    [Fact]
    public void ALargeEmptySetIsRefusedByTheConditionsThatClash()
    {
        // Any three of these means overspend the budget.
        double[] means = [.. All(10, 297), 14, 14, 14];
        var error = Assert.Throws<ArgumentException>(() => AmbiguitySet.Mean(Budget(300, 2), means, means));
        Assert.Contains("meets E[ξ297] == 14 and E[ξ298] == 14 and E[ξ299] == 14. Loosen", error.Message);
    }

    [Fact]
    public void AMeanBetweenThePiecesOfASupportIsNotTakenForImpossible()
    {
        var support = UncertaintySet.Finite([All(0, 150), All(1, 150)]);
        var atoms = AmbiguitySet.Mean(support, All(0.25, 150), All(0.25, 150)).Member.Atoms;
        Assert.Equal(0.25, atoms.Single(atom => atom.Scenario[0] == 1).Probability, 1e-9);
    }

    [Fact]
    public void ASearchThatRunsOutOfTimeSaysWhatToDo()
    {
        var set = TwoMoments(UncertaintySet.Box(All(5, 4), All(15, 4)), 4, 1);
        var error = Assert.Throws<NotSupportedException>(() => MemberSearch.Find(set, TimeSpan.Zero));
        Assert.Contains("meet the 14 conditions, nor shown not to exist. Use fewer conditions", error.Message);
    }

    private static double[] All(double value, int count) => [.. Enumerable.Repeat(value, count)];

    private static UncertaintySet Budget(int dimension, double budget) =>
        UncertaintySet.Budget(All(10, dimension), All(5, dimension), budget);

    private static AmbiguitySet TwoMoments(UncertaintySet support, double variance, double covariance)
    {
        var u = new TwoStageModel().Uncertain("u", support.Dimension);
        var products =
            from k in Enumerable.Range(0, u.Count)
            from l in Enumerable.Range(0, k + 1)
            select Moment.Product(u[k] - 10, u[l] - 10) == (k == l ? variance : covariance);
        return AmbiguitySet.Moments(support, [.. u.Select(value => Moment.Mean(value) == 10), .. products]);
    }
}
