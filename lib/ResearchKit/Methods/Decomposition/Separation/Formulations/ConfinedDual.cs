namespace ResearchKit;

/// <summary>
/// The dual solutions that could lift Q − price to a level somewhere in a set, for deriving bounds where dual
/// feasibility gives none. A sensitivity g_k ≤ u gains most at the least ξ_k, up to u times the width, and likewise for
/// g_k ≥ l. So reaching the level implies one linear row, which bounds the duals whenever that corner leaves the
/// recourse some room.
/// </summary>
internal sealed class ConfinedDual : IDisposable
{
    // Tightening stops once a round leaves this much of the ranges.
    private const double LeastShrinkage = 0.9;
    private const int MostRounds = 20;

    // An LP's optimum holds to its tolerance only, so a derived bound is widened.
    private const double Margin = 1e-7;

    private readonly Setting setting;
    private readonly MathProgram program;
    private readonly ProofProgram parts;

    public ConfinedDual(Setting setting)
    {
        var (function, support, axes, ranges, price, level) = this.setting = setting;
        program = function.Recourse.Context.NewProgram("the bounds on the duals");
        var scale = program.AddColumn(1, 1);
        parts = new ProofProgram(
            program,
            new DualRecourse(program, function.AtPlan, support, axes.Center, scale, null),
            scale,
            price,
            level
        );
        var best = parts.ObjectiveAt(axes.Center).Linear;
        for (var k = 0; k < support.Dimension; k++)
        {
            var (least, most) = ranges.GetValueOrDefault(k);
            var (below, above) = (Math.Max(0, price.Slope[k] - least), Math.Max(0, most - price.Slope[k]));
            var (end, excess) = above <= below ? (support.Least[k], above) : (support.Most[k], below);
            if (!support.Varies[k])
                continue;
            if (double.IsInfinity(excess))
                return;
            best.Add(parts.GainAlong([(k, end - axes.Center[k])]))
                .Add(scale, excess * (support.Most[k] - support.Least[k]));
        }

        program.AddAtLeast(best, 0);
    }

    private SolveContext Context => setting.Function.Recourse.Context;

    /// <summary>
    /// Ranges of the sensitivities from the signs of the duals alone, if those bound each on one side.
    /// </summary>
    public static Dictionary<int, (double Least, double Most)>? Signs(RecourseAtPlan recourse)
    {
        double Direct(int k) => recourse.Offset.Slopes.Where(term => term.Index == k).Sum(term => term.Slope);
        var ranges = recourse.Active.ToDictionary(k => k, k => (Least: Direct(k), Most: Direct(k)));
        foreach (var (row, side) in recourse.Model.RecourseRows.Zip(recourse.Sides))
        {
            foreach (var (k, slope) in side.Slopes.Where(term => ranges.ContainsKey(term.Index)))
                ranges[k] = (
                    slope < 0 || row.IsEquality ? double.NegativeInfinity : ranges[k].Least,
                    slope > 0 || row.IsEquality ? double.PositiveInfinity : ranges[k].Most
                );
        }

        return ranges.Values.All(range => double.IsFinite(range.Least) || double.IsFinite(range.Most)) ? ranges : null;
    }

    /// <summary>M₀ for (B3); infinite if the duals have no bound, or if no dual reaches the level.</summary>
    public double LargestDual() =>
        Ranges([
            .. DualProductFormulation
                .UncertainRows(setting.Function.AtPlan)
                .Select(row => new LinearForm((parts.Dual.Duals[row], 1))),
        ])
            ?.Select(range => Math.Max(-range.Least, range.Most))
            .DefaultIfEmpty()
            .Max()
        ?? double.PositiveInfinity;

    /// <summary>The range of the slope along each axis, possibly infinite; null if no dual reaches the level.</summary>
    public (double Least, double Most)[]? AxisRanges() => Ranges([.. setting.Axes.Steps.Select(parts.GainAlong)]);

    /// <summary>
    /// Narrows finite ranges over the pricing program's own relaxation, which each narrowing makes tighter. Null if the
    /// relaxation proves that no dual reaches the level.
    /// </summary>
    public static (double Least, double Most)[]? Tighten(Setting setting, (double Least, double Most)[] ranges)
    {
        static double Width((double Least, double Most)[] all) => all.Sum(range => range.Most - range.Least);
        for (var round = 0; round < MostRounds; round++)
        {
            using var confined = new ConfinedDual(setting);
            confined.program.IsRelaxed = true;
            var relaxation = new FactorFormulation(confined.parts, setting.Axes, ranges);
            relaxation.Objective.AddAsRow(0, double.PositiveInfinity);
            if (confined.Ranges([.. relaxation.Slopes.Select(column => new LinearForm((column, 1)))]) is not { } found)
                return null;
            var before = Width(ranges);
            ranges =
            [
                .. ranges.Zip(found, (old, fresh) =>
                    (Math.Clamp(fresh.Least, old.Least, old.Most), Math.Clamp(fresh.Most, old.Least, old.Most))
                ),
            ];
            if (Width(ranges) >= LeastShrinkage * before)
                break;
        }

        return ranges;
    }

    public void Dispose() => program.Dispose();

    private (double Least, double Most)[]? Ranges(LinearForm[] forms)
    {
        if (program.Solve(Context.Limits).Status == SolveStatus.Infeasible)
            return null;
        double Extreme(LinearForm form, double sign)
        {
            var least = Context.Least(program, new LinearForm().Add(form, sign), keepsFeasibility: true);
            return sign * (least - (Margin * (1 + Math.Abs(least))));
        }

        // Neighbouring optima are close when the direction is kept.
        double[] least = [.. forms.Select(form => Extreme(form, 1))];
        return [.. least.Zip(forms.Select(form => Extreme(form, -1)))];
    }

    /// <summary>
    /// The recourse, the set, the ranges of the sensitivities over all duals, a linear price, and the level.
    /// </summary>
    internal sealed record Setting(
        RecourseFunction Function,
        UncertaintySet Support,
        FactorAxes Axes,
        Dictionary<int, (double Least, double Most)> Ranges,
        MomentFunction Price,
        double Level
    );
}
