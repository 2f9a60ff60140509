using System.Numerics.Tensors;
using MathNet.Numerics;

namespace ResearchKit;

/// <summary>
/// One start of mean-field inference for a Dirichlet process mixture (Blei and Jordan, 2006). It alternates the points'
/// responsibilities and the components' posteriors. That alone leaves a cluster split for hundreds of iterations, so it
/// also merges two components whenever that raises the bound, and keeps them sorted, which never lowers it.
/// </summary>
internal sealed class VariationalFit
{
    private const int IterationsBetweenMerges = 5;

    private readonly WhitenedData data;
    private readonly double concentration;
    private readonly double[][] scratch;
    private List<Cluster> clusters;

    public VariationalFit(WhitenedData data, MixtureOptions options, Random random, CancellationToken token)
    {
        this.data = data;
        concentration = options.Concentration;
        scratch = [.. data.Columns.Select(_ => new double[WhitenedData.BlockLength])];
        var owners = KMeans.Start(data.Rows, options.ComponentLimit, random).Owners;
        clusters = Sorted(
            owners.Distinct().Select(k => Summarised(Array.ConvertAll(owners, owner => owner == k ? 1.0 : 0)))
        );
        Bounds.Add(Bound(clusters));
        while (!HasConverged && Bounds.Count <= options.IterationLimit)
        {
            token.ThrowIfCancellationRequested();
            Reassign();
            HasConverged = Bound(clusters) - Bounds[^1] <= Tolerances.MixtureGainPerPoint * data.Count;
            var isDue = HasConverged || Bounds.Count % IterationsBetweenMerges == 0;
            while (isDue && TryMerge())
                HasConverged = false;
            Bounds.Add(Bound(clusters));
        }
    }

    /// <summary>The bound in whitened coordinates, at the start and after each iteration.</summary>
    public List<double> Bounds { get; } = [];

    public bool HasConverged { get; }

    public IEnumerable<NormalWishart> Posteriors => clusters.Select(cluster => cluster.Posterior);

    /// <summary>The expected stick-breaking weights.</summary>
    public IEnumerable<double> Weights()
    {
        var left = 1.0;
        foreach (var (tau, nu) in Sticks(clusters))
        {
            yield return left * tau / (tau + nu);
            left *= nu / (tau + nu);
        }
    }

    private static List<Cluster> Sorted(IEnumerable<Cluster> unsorted) =>
        [.. unsorted.OrderByDescending(cluster => cluster.Posterior.Count)];

    private static double Entropy(double[] shares)
    {
        var entropy = 0.0;
        foreach (var share in shares)
            entropy -= share > 0 ? share * Math.Log(share) : 0;
        return entropy;
    }

    /// <summary>The posterior Beta(τ, ν) of each stick.</summary>
    private IEnumerable<(double Tau, double Nu)> Sticks(List<Cluster> ordered) =>
        ordered.Select(
            (cluster, k) =>
                (1 + cluster.Posterior.Count, concentration + ordered.Skip(k + 1).Sum(later => later.Posterior.Count))
        );

    /// <summary>
    /// With every posterior optimal for its responsibilities, the bound is their evidences plus the entropy.
    /// </summary>
    private double Bound(List<Cluster> ordered) =>
        ordered.Sum(cluster => cluster.Evidence + cluster.Entropy)
        + Sticks(ordered).Sum(stick => SpecialFunctions.BetaLn(stick.Tau, stick.Nu) + Math.Log(concentration));

    private Cluster Summarised(double[] shares) => new(shares, NormalWishart.Of(data, shares), Entropy(shares));

    private void Reassign()
    {
        var before = 0.0;
        var highest = Enumerable.Repeat(double.NegativeInfinity, data.Count).ToArray();
        var total = new double[data.Count];
        foreach (var (cluster, (tau, nu)) in clusters.Zip(Sticks(clusters)))
        {
            var logWeight = before + SpecialFunctions.DiGamma(tau) - SpecialFunctions.DiGamma(tau + nu);
            cluster.Posterior.ExpectedLogDensities(data, logWeight, cluster.Shares, scratch);
            before += SpecialFunctions.DiGamma(nu) - SpecialFunctions.DiGamma(tau + nu);
            TensorPrimitives.Max<double>(highest, cluster.Shares, highest);
        }

        foreach (var shares in clusters.Select(cluster => cluster.Shares))
        {
            // The floor keeps denormal numbers, which are very slow, out of every later sum.
            TensorPrimitives.Subtract<double>(shares, highest, shares);
            TensorPrimitives.Max<double>(shares, -200, shares);
            TensorPrimitives.Exp<double>(shares, shares);
            TensorPrimitives.Add<double>(total, shares, total);
        }

        foreach (var cluster in clusters)
            TensorPrimitives.Divide<double>(cluster.Shares, total, cluster.Shares);
        clusters = Sorted(clusters.Select(cluster => Summarised(cluster.Shares)));
    }

    /// <summary>Makes the first merge that raises the bound, trying the lightest components first.</summary>
    private bool TryMerge()
    {
        var bound = Bound(clusters);
        for (var light = clusters.Count - 1; light > 0; light--)
        {
            foreach (var other in clusters[..light])
            {
                var one = clusters[light];
                var rest = clusters.Where(cluster => cluster != other && cluster != clusters[light]);

                // Merging can only lose entropy, so most pairs fail before it is computed.
                var merged = new Cluster([], one.Posterior.Plus(other.Posterior), one.Entropy + other.Entropy);
                if (Bound(Sorted(rest.Append(merged))) < bound)
                    continue;
                double[] shares = [.. one.Shares.Zip(other.Shares, (a, b) => a + b)];
                var candidate = Sorted(rest.Append(new Cluster(shares, merged.Posterior, Entropy(shares))));
                if (Bound(candidate) < bound)
                    continue;
                clusters = candidate;
                return true;
            }
        }

        return false;
    }

    /// <summary>A component: its responsibility for each point, its posterior, and the entropy of the former.</summary>
    private sealed class Cluster(double[] shares, NormalWishart posterior, double entropy)
    {
        public double[] Shares => shares;
        public NormalWishart Posterior => posterior;
        public double Entropy => entropy;
        public double Evidence { get; } = posterior.LogEvidence;
    }
}
