using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace ResearchKit.Tests;

public class DirichletProcessMixtureTests
{
    [Theory]
    [InlineData(1, 2, 3)]
    [InlineData(2, 3, 4)]
    [InlineData(3, 8, 2)]
    [InlineData(4, 16, 3)]
    [InlineData(5, 5, 1)]
    public void RecoversPlantedComponents(int seed, int dimension, int count)
    {
        var (points, centers) = Planted(seed, dimension, count, distance: 8);
        var fit = DirichletProcessMixture.Fit(points);
        var found = fit.Components.Where(component => component.Weight > 0.01).ToArray();
        Assert.True(fit.HasConverged);
        Assert.Equal(count, found.Length);
        foreach (var (i, component) in found.Index())
        {
            Assert.Equal(200.0 * (count - i + 1) / points.Length, component.Weight, 0.02);
            Assert.True(Distance.Chebyshev(centers[i], [.. component.Mean]) < 0.35);
        }
    }

    [Fact]
    public void TheBoundNeverFalls()
    {
        for (var seed = 0; seed < 12; seed++)
        {
            var points = Planted(seed, 1 + (seed % 4), 3, distance: 2).Points;
            var bounds = DirichletProcessMixture
                .Fit(
                    points,
                    new MixtureOptions
                    {
                        Seed = seed,
                        Starts = 1,
                        Concentration = 0.1 + seed,
                        IterationLimit = 80,
                    }
                )
                .History;
            Assert.True(bounds[^1] > bounds[0] + 1);
            Assert.All(bounds.Zip(bounds.Skip(1)), pair => Assert.True(pair.Second >= pair.First - 1e-7));
        }
    }

    [Theory]
    [InlineData(6)]
    [InlineData(WhitenedData.BlockLength)]
    [InlineData((2 * WhitenedData.BlockLength) + 1)]
    public void WithOneComponentTheBoundIsTheExactEvidence(int count)
    {
        // The evidence is the product of each point's Student predictive, times the chance 1/(n + 1) of one cluster.
        double[] values = [.. Normal.Samples(new Random(1), 6, 3).Take(count)];
        var (mean, scatter, weight, expected) = (
            values.Average(),
            MathNet.Numerics.Statistics.Statistics.Variance(values),
            1.0,
            -Math.Log(values.Length + 1)
        );
        foreach (var value in values)
        {
            expected += StudentT.PDFLn(mean, Math.Sqrt(scatter * (weight + 1) / (weight * weight)), weight, value);
            (scatter, mean, weight) = (
                scatter + (weight / (weight + 1) * Math.Pow(value - mean, 2)),
                ((weight * mean) + value) / (weight + 1),
                weight + 1
            );
        }

        Close.To(
            expected,
            DirichletProcessMixture
                .Fit([.. values.Select(value => new[] { value })], new MixtureOptions { ComponentLimit = 1 })
                .History[^1],
            1e-10
        );
    }

    [Fact]
    public void AgreesWithScikitLearn()
    {
        static double[][] Rows(string name)
        {
            var table = Table.Read(Path.Combine(AppContext.BaseDirectory, "Fixtures", name));
            var columns = table.Columns.Select(column => table.Numbers(column)).ToArray();
            return [.. Enumerable.Range(0, table.RowCount).Select(i => columns.Select(column => column[i]).ToArray())];
        }

        // The fixture is from scikit-learn 1.2.1, with the same priors and the same truncation.
        var (points, expected) = (Rows("mixture-points.csv"), Rows("mixture-expected.csv"));
        var (fit, untruncated) = (
            DirichletProcessMixture.Fit(points, new MixtureOptions { ComponentLimit = 3 }),
            DirichletProcessMixture.Fit(points)
        );
        Assert.True(
            untruncated.History[^1] >= fit.History[^1] - 1e-3,
            $"{untruncated} has the bound {untruncated.History[^1]}, below {fit.History[^1]}."
        );
        Assert.Equal(expected.Length, fit.Components.Count);
        foreach (var (row, component) in expected.Zip(fit.Components))
            Assert.All(
                row.Zip([component.Weight, .. component.Mean, .. component.Covariance.SelectMany(line => line)]),
                pair => Assert.Equal(pair.First, pair.Second, 3e-3)
            );
    }

    [Fact]
    public void ConstantAndDuplicatedColumnsAndUnitsChangeNothingElse()
    {
        var points = Planted(7, 2, 2, distance: 8).Points;
        var (plain, padded) = (
            DirichletProcessMixture.Fit(points),
            DirichletProcessMixture.Fit([.. points.Select(at => new[] { at[0], 0.1, 1e8 * at[1], at[0] })])
        );
        Assert.Equal((2, 2), (padded.Rank, padded.Components.Count));
        foreach (var (one, other) in plain.Components.Zip(padded.Components))
        {
            Assert.All(new[] { one.Mean[0], 0.1, 1e8 * one.Mean[1], one.Mean[0] }.Zip(other.Mean), pair =>
                Close.To(pair.First, pair.Second, 1e-4)
            );
            Assert.Equal([0, 0, 0, 0], other.Covariance[1]);
            Close.To(one.Covariance[0][0], other.Covariance[0][3], 1e-4);
        }
    }

    [Fact]
    public void EmptyComponentsAreNotReported()
    {
        var random = new Random(1);
        Assert.Equal(
            2,
            DirichletProcessMixture
                .Fit([
                    .. Enumerable
                        .Range(0, 200)
                        .Select(i => new[] { (10 * (i % 2)) + random.NextDouble(), random.NextDouble() }),
                ])
                .Components.Count
        );
    }

    [Fact]
    public void RepeatedPointsGiveFiniteComponents()
    {
        var fit = DirichletProcessMixture.Fit([
            .. Enumerable.Range(0, 90).Select(i => new double[] { i % 3, i % 3 == 1 ? 5 : 0 }),
        ]);
        Assert.Equal(3, fit.Components.Count);
        Assert.All(fit.Components, component => Assert.InRange(component.Covariance[0][0], 1e-6, 1));
    }

    [Fact]
    public void TheFitIsTheSameOnAnyNumberOfThreads()
    {
        var points = Planted(8, 3, 3, distance: 3).Points;
        Assert.Equal(
            DirichletProcessMixture.Fit(points, new MixtureOptions { Threads = 1 }).History,
            DirichletProcessMixture.Fit(points, new MixtureOptions { Threads = 4 }).History
        );
    }

    [Fact]
    public void DataThatCannotBeFittedIsRefusedByName()
    {
        string Refusal(params double[][] points) =>
            Assert.Throws<ArgumentException>(() => DirichletProcessMixture.Fit(points)).Message;
        Assert.Contains("2 points in 3 dimensions", Refusal([1, 2, 3], [4, 5, 7]));
        Assert.Contains("samples[1][0] is NaN", Refusal([1], [double.NaN], [2]));
        Assert.Contains("All samples are the same", Refusal([0.1], [0.1], [0.1]));
    }

    /// <summary>Clusters of falling size with correlated noise, whose centres are a distance apart or more.</summary>
    private static (double[][] Points, double[][] Centers) Planted(int seed, int dimension, int count, double distance)
    {
        var random = new Random(seed);
        double[][] centers =
        [
            .. Enumerable
                .Range(0, count)
                .Select(i =>
                    Enumerable.Range(0, dimension).Select(k => distance * (k == 0 ? i : random.NextDouble())).ToArray()
                ),
        ];
        double[] Draw(double[] center)
        {
            var common = Normal.Sample(random, 0, 0.6);
            return [.. center.Select(middle => middle + common + Normal.Sample(random, 0, 0.8))];
        }

        return (
            [
                .. centers.SelectMany(
                    (center, i) => Enumerable.Range(0, 200 * (count - i + 1)).Select(_ => Draw(center))
                ),
            ],
            centers
        );
    }
}
