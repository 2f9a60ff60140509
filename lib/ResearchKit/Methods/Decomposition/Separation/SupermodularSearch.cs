namespace ResearchKit;

/// <summary>
/// Maximises f = Q − price over a box's grid when Q, and so f, is supermodular. The best level of a coordinate only
/// rises with the others (Topkis), which narrows the grid from both ends. On what is left, the gains along any rising
/// chain of points bound f from above, and cutting planes on those bounds reach its maximum (Lovász).
/// </summary>
internal sealed class SupermodularSearch(Func<double[], double> recourse, VertexGrid grid, SeparationRequest request)
{
    private const int MostChains = 2_000;

    private readonly double[][] surcharges = grid.Surcharges(request.Price);

    // Some maximiser has its levels between these.
    private readonly int[] low = new int[grid.Levels.Length];
    private readonly int[] high = Array.ConvertAll(grid.Levels, levels => levels.Length - 1);
    private readonly List<(double[] Point, double Value)> points = [];
    private double best = double.NegativeInfinity;

    /// <summary>Null if the cutting planes do not converge.</summary>
    public Separated? Run(SolveContext context)
    {
        do context.Deadline.ThrowIfPassed();
        while (Narrow(low, inwards: 1) | Narrow(high, inwards: -1));

        Step[] steps =
        [
            .. low.SelectMany(
                (from, k) => Enumerable.Range(from + 1, high[k] - from).Select(level => new Step(k, level))
            ),
        ];
        var atBottom = Visit(PointAt(low));
        return steps.Length == 0 ? new Separated(points, atBottom) : CutWithChains(steps, atBottom, context);
    }

    /// <summary>Maximises the Lovász extension, with a column for the share in which each step is taken.</summary>
    private Separated? CutWithChains(Step[] steps, double atBottom, SolveContext context)
    {
        using var program = context.NewProgram("the supermodular bound");
        foreach (var (i, step) in steps.Index())
        {
            program.AddColumn(0, 1);
            if (step.Level > low[step.Coordinate] + 1)
                program.AddAtLeast(new LinearForm((i - 1, 1), (i, -1)), 0);
        }

        var total = program.AddFreeColumn(cost: -1);
        var shares = Array.ConvertAll(steps, ShareOfStarts);
        for (var chain = 0; chain < MostChains; chain++)
        {
            program.AddAtLeast(GainsAlongChain(steps, shares, atBottom).Add(total, -1), 0);
            var result = program.Solve(context.Limits).OptimalOrThrow("the supermodular bound");
            var bound = atBottom - result.Objective;
            var isClosed = bound <= Math.Max(best, request.Best) + (request.Tolerance / 2);
            var hasHalfOfTheGain = best - request.Best > Math.Max(request.Tolerance, bound - best);
            if (isClosed || hasHalfOfTheGain)
                return new Separated(points, Math.Max(bound, best));
            shares = result.Point;
        }

        return null;
    }

    /// <summary>Moves one end inwards to each coordinate's best level there. Returns whether anything moved.</summary>
    private bool Narrow(int[] end, int inwards)
    {
        var point = PointAt(end);
        var value = recourse(point);
        var hasMoved = false;
        for (var k = 0; k < end.Length; k++)
        {
            for (var level = end[k] + inwards; level >= low[k] && level <= high[k]; level += inwards)
            {
                point[k] = grid.Levels[k][level].Value;
                var there = recourse(point);
                if (there - surcharges[k][level] >= value - surcharges[k][end[k]])
                {
                    end[k] = level;
                    value = there;
                    hasMoved = true;
                }
            }

            point[k] = grid.Levels[k][end[k]].Value;
        }

        return hasMoved;
    }

    /// <summary>
    /// The share of the known scenarios that have taken a step. The first chain then passes through them, if any does.
    /// </summary>
    private double ShareOfStarts(Step step) =>
        request.Starts.Average(start => start[step.Coordinate] >= ValueOf(step) ? 1.0 : 0);

    /// <summary>Takes the steps in falling order of their shares, and returns the gain of each.</summary>
    private LinearForm GainsAlongChain(Step[] steps, double[] shares, double atBottom)
    {
        // Rounding must not put a coordinate's higher step before its lower one.
        for (var i = 1; i < steps.Length; i++)
        {
            if (steps[i].Coordinate == steps[i - 1].Coordinate)
                shares[i] = Math.Min(shares[i], shares[i - 1]);
        }

        var point = PointAt(low);
        var gains = new LinearForm();
        var previous = atBottom;
        foreach (var i in Enumerable.Range(0, steps.Length).OrderByDescending(i => shares[i]))
        {
            point[steps[i].Coordinate] = ValueOf(steps[i]);
            var value = Visit(point);
            gains.Add(i, value - previous);
            previous = value;
        }

        return gains;
    }

    /// <summary>Returns f at the point, which is kept if it is the best so far or beats the known scenarios.</summary>
    private double Visit(double[] point)
    {
        var value = recourse(point);
        if (double.IsInfinity(value))
            throw new InvalidOperationException(
                "Hints.IsSupermodular is set, but the recourse is infeasible below a scenario where it is "
                    + "feasible. Remove the hint."
            );
        var gain = value - request.Price.At(point);
        if (gain > best || gain > request.Threshold)
            points.Add(([.. point], value));
        best = Math.Max(best, gain);
        return gain;
    }

    private double ValueOf(Step step) => grid.Levels[step.Coordinate][step.Level].Value;

    private double[] PointAt(int[] levels) => [.. levels.Select((level, k) => grid.Levels[k][level].Value)];

    /// <summary>The rise of one coordinate to a level from the one below.</summary>
    private readonly record struct Step(int Coordinate, int Level);
}
