namespace ResearchKit;

/// <summary>A box around the scenarios of a problem, which gives each uncertain number a range.</summary>
internal sealed class ValueRanges
{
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
    public static ValueRanges Likely(Problem problem) => new(problem, each => each.LikelyExtremes);

    public (double Least, double Most) Of(UncertainNumber number) =>
        number.IsCertain ? (number.Constant, number.Constant) : number.Range(least, most);

    /// <summary>The largest size of a number; zero if it has no limit, since that says nothing of its unit.</summary>
    public double SizeOf(UncertainNumber number) => Size(Of(number));

    /// <summary>The largest size of a coordinate; zero if it has no limit.</summary>
    public double SizeOf(int coordinate) => Size((least[coordinate], most[coordinate]));

    private static double Size((double Least, double Most) range)
    {
        var size = Math.Max(Math.Abs(range.Least), Math.Abs(range.Most));
        return double.IsFinite(size) ? size : 0;
    }
}
