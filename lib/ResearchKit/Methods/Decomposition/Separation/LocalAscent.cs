namespace ResearchKit;

/// <summary>
/// Alternates between the recourse LP, which gives a tangent of Q, and the support, on which tangent minus price is
/// easy to maximise. Where Q is convex every step gains. It finds most scenarios and proves nothing.
/// </summary>
internal static class LocalAscent
{
    private const int MostStarts = 12;
    private const int RandomStarts = 4;
    private const int Kicks = 16;
    private const int MostSteps = 30;

    /// <param name="function">Q.</param>
    /// <param name="support">Where to search.</param>
    /// <param name="request">The price and the known scenarios.</param>
    /// <param name="isAlone">Whether this is the only group, which then affords more starts.</param>
    public static Separated Search(
        RecourseFunction function,
        UncertaintySet support,
        SeparationRequest request,
        bool isAlone
    )
    {
        var random = new Random(function.Seen.Count());
        IEnumerable<Func<double>> directions = isAlone
            ? [() => 1, () => -1, .. Enumerable.Repeat(() => random.NextDouble() - 0.5, RandomStarts)]
            : [];
        var corners = directions.Select(next =>
            support.Cheapest(
                MomentFunction.Linear([
                    .. support.Least.Select((least, k) => support.Varies[k] ? -next() / (support.Most[k] - least) : 0),
                ]),
                function.Recourse.Context
            )
        );
        var peaks = new List<(double[] Point, double Value)>();

        // Q has few distinct gradients, and the same one always leads to the same point.
        var steps = new Dictionary<double[], double[]>(ScenarioComparer.Instance);
        foreach (var start in request.Starts.TakeLast(MostStarts).Concat(corners))
        {
            peaks.Add(Climb(function, support, request.Price, start, steps));
            if (double.IsInfinity(peaks[^1].Value))
                break;
        }

        // A budget makes many peaks, one for each choice of coordinates. Those that have ever been steep are the ones
        // to try.
        for (
            var kick = 0;
            isAlone
                && request.Price.IsLinear
                && support is not BoxSet
                && support.Factors is not null
                && kick < Kicks
                && double.IsFinite(peaks[^1].Value);
            kick++
        )
        {
            double[] slope =
            [
                .. support.Least.Select(
                    (_, k) => function.Seen.Select(tangent => tangent.Gradient[k]).MaxBy(Math.Abs) * random.NextDouble()
                ),
            ];
            peaks.Add(
                Climb(
                    function,
                    support,
                    request.Price,
                    support.Cheapest(request.Price.Minus(slope), function.Recourse.Context),
                    steps
                )
            );
        }

        return new Separated(peaks, double.PositiveInfinity);
    }

    public static (double[] Point, double Value) Climb(
        RecourseFunction function,
        UncertaintySet support,
        MomentFunction price,
        double[] point,
        Dictionary<double[], double[]>? steps = null
    )
    {
        var tangent = function.Tangent(point);
        for (var step = 0; step < MostSteps && double.IsFinite(tangent.Value); step++)
        {
            double[] slope = [.. tangent.Gradient.Select(value => (double)(float)value)];
            var next = steps?.GetValueOrDefault(slope)
                ?? support.Cheapest(price.Minus(tangent.Gradient), function.Recourse.Context);
            steps?[slope] = next;
            var there = function.Tangent(next);
            if (there.Value - price.At(next) <= tangent.Value - price.At(point) + (1e-12 * Math.Abs(tangent.Value)))
                break;
            (point, tangent) = (next, there);
        }

        return (point, tangent.Value);
    }
}
