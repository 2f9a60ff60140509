namespace ResearchKit;

/// <summary>
/// Prices scenarios for one plan with the cheapest method that is exact for the support, the price and the recourse.
/// When none is cheap it searches locally, and leaves the proof to a mixed-integer or nonconvex program.
/// </summary>
internal sealed class Adversary(
    RecourseFunction function,
    UncertaintySet support,
    Pricing pricing,
    HashSet<double[]> impossible
) : ISeparationProblem
{
    // Points that may be listed on every plan, and points that may be listed to prove one.
    private const double MostPointsToSearch = 300;
    private const double MostPointsToProve = 10_000;
    private const double EvaluatorAdvantage = 20;

    private readonly GridEnumeration enumeration = new(function, impossible);
    private readonly ProgramPricing programs = new(function, support, pricing, impossible);
    private SeparablePricing? separable;
    private (Tangent? Tangent, double[] Point)? plane;

    private ClassRecourse Recourse => function.Recourse;

    private LinePricing? Lines => field ??= LinePricing.For(function, (BoxSet)support);

    private bool VerticesSuffice => Recourse.IsConvex || support.IsDiscrete;

    // The shortcuts for boxes have no way to step around a scenario.
    private bool IsWholeBox => support is BoxSet && Recourse.IsConvex && impossible.Count == 0;

    public static ISeparationProblem For(
        RecourseFunction function,
        UncertaintySet support,
        Pricing pricing,
        HashSet<double[]> impossible
    ) =>
        support.Pieces is [_, _, ..] members
            ? new UnionPricing(function, members, pricing, impossible)
            : new Adversary(function, support, pricing, impossible);

    public double[] Values(IReadOnlyList<double[]> scenarios) => function.Values(scenarios);

    public Separated[] Separate(SeparationRequest[] requests, bool prove) => Begin(requests, prove)();

    /// <summary>
    /// Does what needs the shared recourse LPs, and returns the programs that are left, which may run on any thread.
    /// </summary>
    public Func<Separated[]> Begin(SeparationRequest[] requests, bool prove)
    {
        var answers = new Separated?[requests.Length];
        if (pricing == Pricing.Fastest && IsWholeBox && Recourse.Model.Hints.IsSupermodular)
            answers = SupermodularPricing.Price(function, support, requests);
        for (var g = 0; g < requests.Length; g++)
        {
            Recourse.Context.Deadline.ThrowIfPassed();
            answers[g] ??= Directly(requests[g].Price, prove)
                ?? (
                    prove ? null
                    : pricing == Pricing.Fastest
                        ? LocalAscent.Search(function, support, requests[g], isAlone: requests.Length == 1)
                    : Separated.Nothing
                );
        }

        int[] open = [.. Enumerable.Range(0, requests.Length).Where(g => answers[g] is null)];
        var prover = open.Length == 0 ? null : programs.Begin([.. open.Select(g => requests[g])]);
        return () =>
        {
            foreach (var (g, proved) in open.Zip(prover?.Invoke() ?? []))
                answers[g] = proved;
            return Array.ConvertAll(answers, answer => answer ?? Separated.Nothing);
        };
    }

    /// <summary>The exact answer by listing points, where that is cheap enough.</summary>
    private Separated? Directly(MomentFunction price, bool prove)
    {
        if (pricing != Pricing.Fastest && support is not FiniteSet)
            return null;
        if (function.AtPlan.Active.Length == 0 && impossible.Count == 0)
            return At(support.Cheapest(price, Recourse.Context), price);
        if (!VerticesSuffice)
            return null;

        // Budget sets have a quick program unless a floor cuts them, so only a short list of their vertices is worth
        // going through.
        var most =
            prove && support.Factors?.Any(factor => factor.Cut is not null) == true
                ? MostPointsToProve
                : MostPointsToSearch;
        if (
            support.Candidates(price) is { } points
            && (points.Length <= most || support.Factors is null || !price.IsLinear || impossible.Count > 0)
        )
            return BestOf(points, price);
        if (support.Grid(price) is not { } grid)
            return !IsWholeBox ? null
                : price.IsSeparable && Lines is { } known ? known.Price(price)
                : OnPlane(price);

        var limit = prove ? MostPointsToProve : MostPointsToSearch;
        if (
            IsWholeBox
            && Recourse.Parts.Length > 1
            && (separable ??= new SeparablePricing(function)).Price(grid, price, limit) is { } sum
        )
            return sum;
        return enumeration.Price(grid, price, function.HasEvaluator ? EvaluatorAdvantage * limit : limit);
    }

    private Separated At(double[] point, MomentFunction price) =>
        Separated.Exactly(point, function.Value(point), price);

    private Separated BestOf(double[][] points, MomentFunction price)
    {
        double[][] allowed = impossible.Count == 0 ? points : [.. points.Where(point => !impossible.Contains(point))];
        var values = function.Values(allowed);
        var best = Enumerable.Range(0, allowed.Length).MaxBy(i => values[i] - price.At(allowed[i]));
        return Separated.Exactly(allowed[best], values[best], price);
    }

    /// <summary>
    /// If Q is affine on the box, as it is when nothing limits capacity, any price leaves a problem without Q.
    /// </summary>
    private Separated? OnPlane(MomentFunction price)
    {
        if (plane is null)
        {
            double[] middle = [.. support.Least.Zip(support.Most, (least, most) => (least + most) / 2)];
            var tangent = function.Tangent(middle);
            var slope = double.IsFinite(tangent.Value) ? MomentFunction.Linear(tangent.Gradient) : null;

            // A convex function is affine if it nowhere rises above its tangent.
            var rise = slope is null ? null : Directly(slope, prove: true)?.Bound - (tangent.Value - slope.At(middle));
            plane = (rise <= 1e-10 * (Math.Abs(tangent.Value) + slope?.Spread(support)) ? tangent : null, middle);
        }

        if (plane is not ({ } affine, var center))
            return null;
        var point = support.Cheapest(price.Minus(affine.Gradient), Recourse.Context);
        return Separated.Exactly(
            point,
            affine.Value + point.Select((value, k) => affine.Gradient[k] * (value - center[k])).Sum(),
            price
        );
    }
}
