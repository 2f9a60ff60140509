namespace ResearchKit;

/// <summary>
/// Proofs of infeasibility form a cone, so their multipliers can be cut to λ ≤ 1 and |g_k| ≤ G_k for any G > 0 without
/// losing one. G, taken from the gradients seen, only sets the units in which rounding errors are measured.
/// </summary>
/// <param name="Steepest">G.</param>
/// <param name="LargestDual">The bound on a dual that enters a product.</param>
/// <param name="Unit">The largest G_k times its coordinate's range.</param>
internal sealed record DualCone(double[] Steepest, double LargestDual, double Unit)
{
    private const double Margin = 2;
    private const double LeastShareOfValue = 1e-3;

    // A coordinate that has never mattered may still make the recourse infeasible, so none gets a negligible weight.
    private const double LeastShareOfUnit = 0.1;

    /// <summary>An optimum up to this counts as zero.</summary>
    public double Resolution => Tolerances.ProofResolution * Unit;

    public static DualCone Around(RecourseFunction function, UncertaintySet support)
    {
        Tangent[] seen = [.. function.Seen];
        double Largest(Func<Tangent, double> entry) =>
            seen.Select(tangent => Math.Abs(entry(tangent))).DefaultIfEmpty().Max();

        double[] widths = [.. support.Most.Zip(support.Least, (most, least) => most - least)];
        double[] slopes = [.. widths.Select((_, k) => Margin * Largest(tangent => tangent.Gradient[k]))];
        var largestRise = slopes.Zip(widths, (slope, width) => slope * width).DefaultIfEmpty().Max();
        var unit = Math.Max(largestRise, Math.Max(LeastShareOfValue * Largest(tangent => tangent.Value), 1));
        double[] steepest =
        [
            .. slopes.Zip(widths, (slope, width) => width > 0 ? Math.Max(slope, LeastShareOfUnit * unit / width) : 0),
        ];
        return new DualCone(steepest, Math.Max(1, Margin * Largest(tangent => tangent.LargestDual)), unit);
    }
}
