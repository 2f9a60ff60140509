namespace ResearchKit;

/// <summary>
/// Alternates between the recourse LP, which gives a tangent of Q, and the support, on which tangent minus price is
/// easy to maximise. Where Q is convex every step gains. It finds most scenarios and proves nothing.
/// </summary>
/// <param name="scope">The set and the plan.</param>
/// <param name="hasManyPeaks">
/// Whether the set has a budget, which makes one peak for each choice of coordinates.
/// </param>
internal sealed class AscentSeparator(SeparationScope scope, bool hasManyPeaks) : ISeparator
{
    private const int MostKnownStarts = 12;
    private const int RandomStarts = 4;
    private const int Restarts = 16;
    private const int MostSteps = 30;

    private RecourseFunction Function => scope.Function;

    private UncertaintySet Support => scope.Support;

    /// <summary>The peak of a function itself that a start leads to.</summary>
    public static double[] Climb(RecourseFunction function, UncertaintySet support, double[] start) =>
        new Climber(function, support, MomentFunction.Zero(start.Length)).Climb(start).Point;

    /// <summary>A request that is the only one affords more starts.</summary>
    public Separated? Separate(SeparationRequest request, bool prove) =>
        prove ? null : Search(request, isThorough: true);

    public Separated?[] SeparateAll(SeparationRequest[] requests, bool prove) =>
        Array.ConvertAll(requests, request => prove ? null : Search(request, isThorough: requests.Length == 1));

    private Separated Search(SeparationRequest request, bool isThorough)
    {
        scope.Context.Deadline.ThrowIfPassed();
        var climber = new Climber(Function, Support, request.Price);
        var peaks = new List<(double[] Point, double Value)>();
        var starts = request.Starts.TakeLast(MostKnownStarts);
        foreach (
            var start in isThorough
                ? starts.Concat(FurtherStarts(request.Price, new Random(Function.Seen.Count())))
                : starts
        )
        {
            peaks.Add(climber.Climb(start));
            if (double.IsInfinity(peaks[^1].Value))
                break;
        }

        return new Separated(peaks, double.PositiveInfinity);
    }

    /// <summary>
    /// The highest corner, the lowest and random ones; then points along the coordinates that have been steep.
    /// </summary>
    private IEnumerable<double[]> FurtherStarts(MomentFunction price, Random random)
    {
        yield return Corner(() => 1);
        yield return Corner(() => -1);
        for (var i = 0; i < RandomStarts; i++)
            yield return Corner(() => random.NextDouble() - 0.5);
        for (var i = 0; hasManyPeaks && price.IsLinear && i < Restarts; i++)
        {
            double[] slope =
            [
                .. Enumerable.Range(0, Support.Dimension).Select(k => SteepestSeen(k) * random.NextDouble()),
            ];
            yield return Support.Cheapest(price.Minus(slope), scope.Context);
        }
    }

    /// <summary>
    /// The point furthest along a direction, each entry of which is in units of its coordinate's range.
    /// </summary>
    private double[] Corner(Func<double> nextEntry)
    {
        double Cost(int k) => Support.Varies[k] ? -nextEntry() / (Support.Most[k] - Support.Least[k]) : 0;
        return Support.Cheapest(
            MomentFunction.Linear([.. Enumerable.Range(0, Support.Dimension).Select(Cost)]),
            scope.Context
        );
    }

    private double SteepestSeen(int k) => Function.Seen.Select(tangent => tangent.Gradient[k]).MaxBy(Math.Abs);

    private sealed class Climber(RecourseFunction function, UncertaintySet support, MomentFunction price)
    {
        // Q has few distinct gradients, and the same one always leads to the same point.
        private readonly Dictionary<double[], double[]> pointOfGradient = new(ScenarioComparer.Instance);

        public (double[] Point, double Value) Climb(double[] point)
        {
            var here = function.Tangent(point);
            for (var step = 0; step < MostSteps && double.IsFinite(here.Value); step++)
            {
                var next = Follow(here.Gradient);
                var there = function.Tangent(next);
                var toBeat = here.Value - price.At(point) + (Tolerances.SearchProgress * Math.Abs(here.Value));
                if (there.Value - price.At(next) <= toBeat)
                    break;
                point = next;
                here = there;
            }

            return (point, here.Value);
        }

        private double[] Follow(double[] gradient)
        {
            // Single precision makes gradients that differ by rounding the same key.
            var key = Array.ConvertAll(gradient, entry => (double)(float)entry);
            if (!pointOfGradient.TryGetValue(key, out var point))
                point = pointOfGradient[key] = support.Cheapest(price.Minus(gradient), function.Recourse.Context);
            return point;
        }
    }
}
