namespace ResearchKit;

// Allowances of sets, of the programs stated on them, and of chance constraints.
internal static partial class Tolerances
{
    /// <summary>
    /// How far a point that a program finds in a set may break a row. It becomes a scenario, so little.
    /// </summary>
    public const double SetSearchFeasibility = 1e-8;

    /// <summary>
    /// The range, relative to its size, below which two LPs differ by rounding and a coordinate is fixed.
    /// </summary>
    public const double FixedCoordinate = 1e-12;

    /// <summary>
    /// How far outside a custom set a member may lie, as a share of each coordinate's range. The set's own points come
    /// from solvers, and must pass.
    /// </summary>
    public const double CustomSetMembership = 1e-6;
}
