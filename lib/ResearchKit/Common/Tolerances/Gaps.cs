namespace ResearchKit;

/// <summary>How far apart the bounds of a solve may end. Either gap suffices.</summary>
/// <param name="Relative">As a share of the objective.</param>
/// <param name="Absolute">In the objective's units.</param>
internal readonly record struct Gaps(double Relative, double Absolute)
{
    /// <summary>The distance allowed near an objective; never less than solvers can resolve.</summary>
    public double At(double objective)
    {
        var absolute = Math.Max(Absolute, Tolerances.LeastAbsoluteGap);
        var relative = Math.Max(Relative, Tolerances.LeastRelativeGap);
        return Math.Max(absolute, relative * Math.Abs(objective));
    }
}
