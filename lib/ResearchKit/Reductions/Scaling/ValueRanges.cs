namespace ResearchKit;

/// <summary>A box around the scenarios of a problem, which gives each uncertain number a range.</summary>
internal sealed class ValueRanges
{
    // A value this far below the largest of its coordinate is a rounded zero.
    private const double DustShare = 1e-13;

    // Where there are outliers, the usual values are taken to reach so many times their lower quartile.
    private const double UsualReach = 64;

    private readonly double[] least;
    private readonly double[] most;

    private ValueRanges(Problem problem, Func<ScenarioClass, IEnumerable<double>> extremes)
    {
        var dimension = problem.Model.Uncertain.Length;
        least = [.. Enumerable.Repeat(double.PositiveInfinity, dimension)];
        most = [.. Enumerable.Repeat(double.NegativeInfinity, dimension)];
        foreach (var (position, value) in problem.Classes.SelectMany(each => extremes(each).Index()))
        {
            var k = position % dimension;
            least[k] = Math.Min(least[k], value);
            most[k] = Math.Max(most[k], value);
        }
    }

    /// <summary>The box that holds every scenario, from which valid bounds follow.</summary>
    public static ValueRanges Whole(Problem problem) => new(problem, each => each.Extremes);

    /// <summary>The box that holds most of the probability, by which units are chosen.</summary>
    public static ValueRanges Likely(Problem problem)
    {
        var ranges = new ValueRanges(problem, each => each.LikelyExtremes);
        var coordinates = Enumerable.Range(0, ranges.least.Length);
        int[] large = [.. coordinates.Where(k => Units.IsLarge(ranges.SizeOf(k)))];
        if (large.Length == 0)
            return ranges;

        var points = problem.Classes.SelectMany(each => each.LikelyExtremes).Chunk(ranges.least.Length).ToArray();
        foreach (var k in large)
            ranges.LeaveOutOutliers(k, points.Select(point => point[k]));
        return ranges;
    }

    public (double Least, double Most) Of(UncertainNumber number) =>
        number.IsCertain ? (number.Constant, number.Constant) : number.Range(least, most);

    /// <summary>The largest size of a number; zero if it has no limit, since that says nothing of its unit.</summary>
    public double SizeOf(UncertainNumber number) => Size(Of(number));

    /// <summary>The largest size of a coordinate; zero if it has no limit.</summary>
    public double SizeOf(int coordinate) => Size((least[coordinate], most[coordinate]));

    /// <summary>
    /// A huge scenario, or an end that stands for "no limit", must not set a unit in which the other values vanish. Too
    /// small a unit does less harm, since it only leaves the outliers large.
    /// </summary>
    private void LeaveOutOutliers(int k, IEnumerable<double> values)
    {
        var largest = SizeOf(k);
        double[] sizes = [.. values.Select(Math.Abs).Where(size => size > DustShare * largest).Order()];
        var lowerQuartile = sizes[sizes.Length / 4];
        if (!Units.Dwarfs(largest, lowerQuartile))
            return;
        var reach = Math.Max(UsualReach * lowerQuartile, Units.TypicalSize);
        least[k] = Math.Clamp(least[k], -reach, reach);
        most[k] = Math.Clamp(most[k], -reach, reach);
    }

    private static double Size((double Least, double Most) range)
    {
        var size = Math.Max(Math.Abs(range.Least), Math.Abs(range.Most));
        return double.IsFinite(size) ? size : 0;
    }
}
