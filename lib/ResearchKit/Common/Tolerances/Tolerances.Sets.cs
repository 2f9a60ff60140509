namespace ResearchKit;

// Allowances of sets, of the programs stated on them, and of chance constraints.
internal static partial class Tolerances
{
    /// <summary>
    /// How far a point that a program finds in a set may break a row. It becomes a scenario, so little.
    /// </summary>
    public const double SetSearchFeasibility = 1e-8;

    /// <summary>
    /// The range, relative to its size, below which a coordinate varies by rounding alone.
    /// </summary>
    public const double FixedCoordinate = 1e-12;

    /// <summary>
    /// How far outside a custom set a member may lie, as a share of each coordinate's range. The set's own points come
    /// from solvers, and must pass.
    /// </summary>
    public const double CustomSetMembership = 1e-6;

    /// <summary>
    /// The rounding error, relative to its size, that a coordinate or a budget may have in a member of a set.
    /// </summary>
    public const double SetMembership = 1e-9;

    /// <summary>How far z may pass its bounds when a matrix of condition number up to 1e6 gives it.</summary>
    public const double InvertedAxes = 1e-7;

    /// <summary>What a constant price is divided by in place of its spread, which is zero.</summary>
    public const double LeastPriceSpread = 1e-300;

    /// <summary>
    /// The relative width at which bisection for the cheapest point at a distance stops: near the last bits.
    /// </summary>
    public const double DistanceBisection = 1e-13;

    /// <summary>How far a computed vertex may pass a bound near zero, where a relative allowance is none.</summary>
    public const double VertexAtZero = 1e-12;

    /// <summary>The decimals of a coordinate's range to which two bases must agree to give one vertex.</summary>
    public const int VertexDigits = 10;

    /// <summary>The greatest slack over a polyhedron, found by LP, at which a row counts as an equality.</summary>
    public const double ImpliedEquality = 1e-9;

    /// <summary>
    /// A coordinate with less than this share of its variance unexplained by earlier ones is collinear.
    /// </summary>
    public const double CollinearVariance = 1e-10;

    /// <summary>
    /// How many standard deviations a point may lie off the flat of collinear coordinates: the root of
    /// <see cref="CollinearVariance"/>, with room for a point far out.
    /// </summary>
    public const double OffFlat = 1e-4;

    /// <summary>
    /// The dependence of one coordinate on another, in standard deviations, that is only rounding error.
    /// </summary>
    public const double CollinearSlope = 1e-8;

    /// <summary>How far logarithms may lift a whole number of samples without its being rounded up.</summary>
    public const double WholeSampleCount = 1e-9;

    /// <summary>The gain of the variational bound, for each point, below which a mixture has converged.</summary>
    public const double MixtureGainPerPoint = 1e-7;

    /// <summary>How far, relative to its size, a mean may pass the support's edge by the user's own rounding.</summary>
    public const double MeanOnEdge = 1e-12;

    /// <summary>The room that a condition leaves, as a share of its function's range, below which it is none.</summary>
    public const double MomentRoom = 1e-14;

    /// <summary>A condition's bound below this, once scaled, is near what a solver takes for zero.</summary>
    public const double FineBound = 1e-5;

    /// <summary>The total violation of the scaled conditions at which a distribution meets them.</summary>
    public const double MomentViolation = 1e-9;

    /// <summary>The proved violation beyond which an ambiguity set is empty: an LP solver's own tolerance.</summary>
    public const double EmptyAmbiguitySet = 100 * MomentViolation;

    /// <summary>
    /// The least violation of the linear conditions at which one LP calls a set empty. It is well above
    /// <see cref="EmptyAmbiguitySet"/>, so that close cases are left to the search.
    /// </summary>
    public const double ImpossibleMean = 1e-5;

    /// <summary>A solver drops coefficients below 1e-9, so an LP with any near that size proves nothing.</summary>
    public const double LeastTrustedCoefficient = 1e-7;

    /// <summary>By how much a scenario must lessen the violation of the conditions to become a column.</summary>
    public const double FarkasGain = MomentViolation / 10;

    /// <summary>Probabilities below this, times their column's scale, are rounding errors of the LP.</summary>
    public const double ColumnProbability = 1e-10;

    /// <summary>Below this a probability cannot be told from a rounding error of the arithmetic.</summary>
    public const double PossibleProbability = 1e-15;

    /// <summary>Above this a probability cannot owe itself to an LP's tolerance.</summary>
    public const double EvidentProbability = 1e-4;

    /// <summary>
    /// How far a distribution may break a condition, beside what an unlikely scenario contributes to it, and still show
    /// that the scenario can occur.
    /// </summary>
    public const double ViolationPerContribution = 1e-3;

    /// <summary>
    /// How far from 0 or 1 a relaxed selector may be without branching. It can multiply a big-M, so little.
    /// </summary>
    public const double SelectorIntegrality = 1e-9;

    /// <summary>
    /// By how much a bound on a dual is widened, since the LP that derives it holds to its tolerance only.
    /// </summary>
    public const double DerivedDualBound = 1e-7;

    /// <summary>
    /// By how much a plan may miss a recourse row, since a master meets it only to the solver's tolerance.
    /// </summary>
    public const double RecourseRowAbsolute = 1e-6;

    /// <summary>The further miss that rounding causes in a large right-hand side, relative to it.</summary>
    public const double RecourseRowRelative = 1e-9;

    /// <summary>
    /// How far a basic variable may pass its bound in a critical region, so that neighbours leave no gap.
    /// </summary>
    public const double RegionBoundary = 1e-9;

    /// <summary>
    /// How closely a critical region must reproduce the solver's value, or its basis is too ill-conditioned.
    /// </summary>
    public const double RegionValue = 1e-9;
}
