namespace ResearchKit;

/// <summary>
/// Maximises f = Q − price over a box's grid when Q, and so f, is supermodular. The best level of a coordinate only
/// rises with the others (Topkis), which squeezes the grid from both ends. On what is left, the gains along any rising
/// chain bound f from above, and cutting planes on those bounds reach its maximum (Lovász).
/// </summary>
internal sealed class SupermodularPricing
{
    private const int MostChains = 2_000;

    private readonly Func<double[], double> recourse;
    private readonly VertexGrid grid;
    private readonly SeparationRequest request;
    private readonly double[][] surcharges;
    private readonly int[] low;
    private readonly int[] high;
    private readonly List<(double[] Point, double Value)> points = [];
    private double best = double.NegativeInfinity;

    private SupermodularPricing(Func<double[], double> recourse, VertexGrid grid, SeparationRequest request)
    {
        (this.recourse, this.grid, this.request, surcharges) = (
            recourse,
            grid,
            request,
            grid.Surcharges(request.Price)
        );
        (low, high) = (new int[grid.Levels.Length], Array.ConvertAll(grid.Levels, levels => levels.Length - 1));
    }

    /// <summary>The answers, with null where the price has no grid.</summary>
    public static Separated?[] Price(RecourseFunction function, UncertaintySet box, SeparationRequest[] requests)
    {
        var context = function.Recourse.Context;
        if (double.IsInfinity(function.Value(box.Most)))
            return [.. requests.Select(request => Separated.Exactly(box.Most, double.PositiveInfinity, request.Price))];
        Separated? Solve(SeparationRequest request, Func<double[], double> recourse) =>
            box.Grid(request.Price) is { } grid
                ? new SupermodularPricing(recourse, grid, request).Solve(context)
                : null;

        // An evaluator has no basis whose history could make results depend on the order of the groups.
        return !function.HasEvaluator
            ? [.. requests.Select(request => Solve(request, function.Value))]
            : context.Threads.Map(requests.Length, g =>
            {
                var evaluator = function.NewEvaluator();
                return Solve(requests[g], point => evaluator(point));
            });
    }

    private Separated? Solve(SolveContext context)
    {
        context.Deadline.ThrowIfPassed();
        while (Squeeze(low, 1) | Squeeze(high, -1))
            context.Deadline.ThrowIfPassed();
        (int Coordinate, int Level)[] steps =
        [
            .. low.SelectMany((from, k) => Enumerable.Range(from + 1, high[k] - from).Select(level => (k, level))),
        ];
        var bottom = Visit(PointAt(low));
        if (steps.Length == 0)
            return new Separated(points, bottom);

        using var program = context.NewProgram("the supermodular bound");
        foreach (var (i, step) in steps.Index())
        {
            program.AddColumn(0, 1);
            if (step.Level > low[step.Coordinate] + 1)
                program.AddAtLeast(new LinearForm((i - 1, 1), (i, -1)), 0);
        }

        var (total, taken) = (program.AddFreeColumn(cost: -1), StartingShares(steps));
        for (var chain = 0; chain < MostChains; chain++)
        {
            program.AddAtLeast(Gains(steps, taken, bottom).Add(total, -1), 0);
            var result = program.Solve(context.Limits).OptimalOrThrow("the supermodular bound");
            var bound = bottom - result.Objective;
            if (
                bound <= Math.Max(best, request.Best) + (request.Tolerance / 2)
                || best - request.Best > Math.Max(request.Tolerance, bound - best)
            )
                return new Separated(points, Math.Max(bound, best));
            taken = result.Point;
        }

        return null;
    }

    /// <summary>Moves one end inwards to each coordinate's best level there. Returns whether anything moved.</summary>
    private bool Squeeze(int[] end, int inwards)
    {
        var (point, moved) = (PointAt(end), false);
        var value = recourse(point);
        for (var k = 0; k < end.Length; k++)
        {
            for (var level = end[k] + inwards; level >= low[k] && level <= high[k]; level += inwards)
            {
                point[k] = grid.Levels[k][level].Value;
                var there = recourse(point);
                if (there - surcharges[k][level] >= value - surcharges[k][end[k]])
                    (end[k], value, moved) = (level, there, true);
            }

            point[k] = grid.Levels[k][end[k]].Value;
        }

        return moved;
    }

    /// <summary>
    /// The share of the known scenarios that have taken each step, whose chain passes through them if any does.
    /// </summary>
    private double[] StartingShares((int Coordinate, int Level)[] steps) =>
        [
            .. steps.Select(step =>
                request.Starts.Average(start =>
                    start[step.Coordinate] >= grid.Levels[step.Coordinate][step.Level].Value ? 1.0 : 0
                )
            ),
        ];

    /// <summary>Takes the steps in falling order of their shares, and returns the gain of each.</summary>
    private LinearForm Gains((int Coordinate, int Level)[] steps, double[] shares, double previous)
    {
        for (var i = 1; i < steps.Length; i++)
            shares[i] = steps[i].Coordinate == steps[i - 1].Coordinate ? Math.Min(shares[i], shares[i - 1]) : shares[i];
        var (point, gains) = (PointAt(low), new LinearForm());
        foreach (var i in Enumerable.Range(0, steps.Length).OrderByDescending(i => shares[i]))
        {
            point[steps[i].Coordinate] = grid.Levels[steps[i].Coordinate][steps[i].Level].Value;
            var value = Visit(point);
            gains.Add(i, value - previous);
            previous = value;
        }

        return gains;
    }

    private double Visit(double[] point)
    {
        var value = recourse(point);
        if (double.IsInfinity(value))
            throw new InvalidOperationException(
                "Hints.IsSupermodular is set, but the recourse is infeasible below a scenario where it is "
                    + "feasible. Remove the hint."
            );
        var gain = value - request.Price.At(point);
        if (gain > best || gain > request.Best + request.Tolerance)
            points.Add(([.. point], value));
        best = Math.Max(best, gain);
        return gain;
    }

    private double[] PointAt(int[] levels) => [.. levels.Select((level, k) => grid.Levels[k][level].Value)];
}
