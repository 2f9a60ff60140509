namespace ResearchKit;

// Allowances of programs, solvers and the branch and bound.
internal static partial class Tolerances
{
    /// <summary>
    /// How far an LP's solution may break a row or a bound. It is HiGHS's default, which the methods' own tolerances
    /// assume, so the other solvers are set to it.
    /// </summary>
    public const double LpFeasibility = 1e-7;

    /// <summary>How far a reduced cost may have the wrong sign at an optimum. It too is HiGHS's default.</summary>
    public const double LpDualFeasibility = 1e-7;

    /// <summary>
    /// How far a MILP's solution may be from integral and feasible, unless its limits say. It is the default of HiGHS
    /// and SCIP; Gurobi's own for integers is ten times looser.
    /// </summary>
    public const double MipFeasibility = 1e-6;

    /// <summary>
    /// How far from a whole number the branch and bound lets an integer be, unless its limits say. An LP resolves no
    /// less.
    /// </summary>
    public const double Integrality = 1e-7;

    /// <summary>What is asked of a MILP's solver once its own tolerance has given a point that is not exact.</summary>
    public const double StrictMipFeasibility = 1e-9;

    /// <summary>
    /// A binary's coefficient is a big-M if it is this many times every other coefficient of its row.
    /// </summary>
    public const double BigMRatio = 1e4;

    /// <summary>The rounding of a row's activity, as a share of the sum of its terms' sizes.</summary>
    public const double SumRounding = 1e-15;

    /// <summary>
    /// The share by which an LP's optimum and a solver's bound for the same integers may differ. Branching on a
    /// smaller difference would chase the solvers' tolerances.
    /// </summary>
    public const double ObjectiveRounding = 1e-7;

    /// <summary>The share of its terms' sizes below which an unbounded column drops out of a Farkas proof.</summary>
    public const double FarkasCancellation = 1e-13;

    /// <summary>The share of its terms' sizes by which a Farkas proof must be contradictory.</summary>
    public const double FarkasMargin = 1e-9;

    /// <summary>The gap at which a program counts as solved, unless its limits say: no more than rounding.</summary>
    public const double ProgramAbsoluteGap = 1e-9;

    /// <summary>
    /// The least rise of the bound that a branch is expected to give, so that a product of two rises still ranks
    /// integers of which one branch is free.
    /// </summary>
    public const double LeastPseudoCostRise = 1e-6;

    /// <summary>
    /// HiGHS drops matrix entries up to this size. It is the least that HiGHS accepts, so small slopes stay in cuts.
    /// </summary>
    public const double HighsSmallestCoefficient = 1e-12;

    /// <summary>
    /// The tightest feasibility asked of SCIP. Below it SCIP asks SoPlex for a precision that this build lacks, and
    /// SoPlex prints about it.
    /// </summary>
    public const double ScipTightestFeasibility = 1e-7;

    /// <summary>The least value that Gurobi accepts for both FeasibilityTol and IntFeasTol.</summary>
    public const double GurobiTightestFeasibility = 1e-9;

    /// <summary>The largest value that Gurobi accepts for both FeasibilityTol and IntFeasTol.</summary>
    public const double GurobiLoosestFeasibility = 1e-2;
}
