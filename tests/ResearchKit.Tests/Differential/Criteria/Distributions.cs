namespace ResearchKit.Tests.Differential;

/// <summary>
/// The even mixtures of one distribution on the points for each group that meet the conditions. Only a Wasserstein ball
/// has several groups: one for each sample.
/// </summary>
internal sealed record Distributions(double[][] Points, int GroupCount, params MomentBound[] Conditions)
{
    public static Distributions AllOn(params IEnumerable<double[]> points) => new([.. points], 1);
}
