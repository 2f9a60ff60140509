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

    private readonly Setting setting;
    private readonly MathProgram program;
    private readonly ProofProgram proof;

    public ConfinedDual(Setting setting)
    {
        this.setting = setting;
        program = Context.NewProgram("the bounds on the duals");
        var scale = program.AddColumn(1, 1);
        var dual = new DualRecourse(
            program,
            setting.Function.AtPlan,
            setting.Support,
            setting.Axes.Center,
            scale,
            null
        );
        proof = new ProofProgram(program, dual, scale, setting.Price, setting.Level);
        var optimistic = OptimisticObjective();
        if (optimistic is not null)
            program.AddAtLeast(optimistic, 0);
    }

    private SolveContext Context => setting.Function.Recourse.Context;

    /// <summary>
    /// Ranges of the sensitivities from the signs of the duals alone, if those bound each on one side.
    /// </summary>
    public static Dictionary<int, (double Least, double Most)>? Signs(RecourseAtPlan recourse)
    {
        var inObjective = recourse.Offset.Slopes.ToLookup(term => term.Index, term => term.Slope);
        double InObjective(int k) => inObjective[k].Sum();
        var ranges = recourse.Active.ToDictionary(k => k, k => (Least: InObjective(k), Most: InObjective(k)));
        foreach (var (row, side) in recourse.Model.RecourseRows.Zip(recourse.Sides))
        {
            foreach (var (k, slope) in side.Slopes)
            {
                if (!ranges.TryGetValue(k, out var range))
                    continue;
                if (slope < 0 || row.IsEquality)
                    range.Least = double.NegativeInfinity;
                if (slope > 0 || row.IsEquality)
                    range.Most = double.PositiveInfinity;
                ranges[k] = range;
            }
        }

        var isOneSided = ranges.Values.All(range => double.IsFinite(range.Least) || double.IsFinite(range.Most));
        return isOneSided ? ranges : null;
    }

    /// <summary>M₀ for (B3); infinite if the duals have no bound, or if no dual reaches the level.</summary>
    public double LargestDual()
    {
        var rows = DualProductFormulation.UncertainRows(setting.Function.AtPlan);
        var ranges = RangesOfColumns(rows.Select(row => proof.Dual.Duals[row]));
        if (ranges is null)
            return double.PositiveInfinity;
        return ranges.Select(range => Math.Max(-range.Least, range.Most)).DefaultIfEmpty().Max();
    }

    /// <summary>The range of the slope along each axis, possibly infinite; null if no dual reaches the level.</summary>
    public (double Least, double Most)[]? AxisRanges() => Ranges([.. setting.Axes.Steps.Select(proof.GainAlong)]);

    /// <summary>
    /// Narrows finite ranges over the separation program's own relaxation, which each narrowing makes tighter. Null if
    /// the relaxation proves that no dual reaches the level.
    /// </summary>
    public static (double Least, double Most)[]? Tighten(Setting setting, (double Least, double Most)[] ranges)
    {
        static double Width((double Least, double Most)[] all) => all.Sum(range => range.Most - range.Least);
        for (var round = 0; round < MostRounds; round++)
        {
            var found = RangesInRelaxation(setting, ranges);
            if (found is null)
                return null;
            var before = Width(ranges);
            ranges = [.. ranges.Zip(found, Narrowed)];
            if (Width(ranges) >= LeastShrinkage * before)
                break;
        }

        return ranges;
    }

    public void Dispose() => program.Dispose();

    private static (double Least, double Most)[]? RangesInRelaxation(
        Setting setting,
        (double Least, double Most)[] ranges
    )
    {
        using var confined = new ConfinedDual(setting);
        confined.program.IsRelaxed = true;
        var relaxation = new FactorFormulation(confined.proof, setting.Axes, ranges);
        relaxation.Objective.AddAsRow(0, double.PositiveInfinity);
        return confined.RangesOfColumns(relaxation.Slopes);
    }

    private static (double Least, double Most) Narrowed(
        (double Least, double Most) old,
        (double Least, double Most) found
    ) => (Math.Clamp(found.Least, old.Least, old.Most), Math.Clamp(found.Most, old.Least, old.Most));

    /// <summary>
    /// A linear upper bound on the objective over the set's bounding box; null if some sensitivity is free both ways.
    /// </summary>
    private LinearForm? OptimisticObjective()
    {
        var support = setting.Support;
        var center = setting.Axes.Center;
        var objective = proof.ObjectiveAt(center).Linear;
        foreach (var k in Enumerable.Range(0, support.Dimension).Where(k => support.Varies[k]))
        {
            // The most that a unit step of ξ_k gains in each direction. Start from the end that has less to gain.
            var (least, most) = setting.Ranges.GetValueOrDefault(k);
            var downward = Math.Max(0, setting.Price.Slope[k] - least);
            var upward = Math.Max(0, most - setting.Price.Slope[k]);
            var end = upward <= downward ? support.Least[k] : support.Most[k];
            var rate = Math.Min(upward, downward);
            if (double.IsInfinity(rate))
                return null;
            objective.Add(proof.GainAlong([(k, end - center[k])]));
            objective.Add(proof.Scale, rate * (support.Most[k] - support.Least[k]));
        }

        return objective;
    }

    private (double Least, double Most)[]? RangesOfColumns(IEnumerable<int> columns) =>
        Ranges([.. columns.Select(column => new LinearForm((column, 1)))]);

    /// <summary>The range of each form over the program; null if it is infeasible.</summary>
    private (double Least, double Most)[]? Ranges(LinearForm[] forms)
    {
        if (program.Solve(Context.Limits).Status == SolveStatus.Infeasible)
            return null;
        double Extreme(LinearForm form, double sign)
        {
            var least = Context.Least(program, new LinearForm().Add(form, sign), keepsFeasibility: true);
            return sign * (least - (Tolerances.DerivedDualBound * (1 + Math.Abs(least))));
        }

        // Neighbouring optima are close when the direction is kept.
        var least = Array.ConvertAll(forms, form => Extreme(form, 1));
        var most = Array.ConvertAll(forms, form => Extreme(form, -1));
        return [.. least.Zip(most)];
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
