namespace ResearchKit;

/// <summary>
/// Every allowance that the library makes for rounding. They apply to the scaled problem, whose coefficients are near
/// 1. This file holds those of the methods and the results; its neighbours hold those of programs and of sets.
/// </summary>
internal static partial class Tolerances
{
    /// <summary>The smallest absolute gap that solvers can close.</summary>
    public const double LeastAbsoluteGap = 1e-8;

    /// <summary>The smallest relative gap that solvers can close.</summary>
    public const double LeastRelativeGap = 1e-9;

    /// <summary>The share by which two LP values may differ and still be the same.</summary>
    public const double ValueRounding = 1e-10;

    /// <summary>How far, beyond the gap and relative to the objective, a lower bound may pass an upper one.</summary>
    public const double CrossedBounds = 1e-5;

    /// <summary>
    /// The gap, absolute and relative, that solving a sample average problem again with its integers fixed may open.
    /// </summary>
    public const double PolishedGap = 1e-6;

    /// <summary>The feasibility asked of a master once the loop has stalled.</summary>
    public const double StalledFeasibility = 1e-9;

    /// <summary>
    /// A solver's value below this stands for zero. Left in a plan, it can make a subproblem unbounded.
    /// </summary>
    public const double PlanDust = 1e-11;

    /// <summary>How far a plan may miss a bound or, relative to its terms, a first-stage row.</summary>
    public const double PlanFeasibility = 1e-6;

    /// <summary>A recourse that misses a row by this share of its terms, in the user's units, has ignored it.</summary>
    public const double IgnoredSide = 1e-3;

    /// <summary>How far a listed plan may miss a first-stage row.</summary>
    public const double ListedPlanFeasibility = 1e-7;

    /// <summary>A coefficient this far below the largest of its row must not set the row's scale.</summary>
    public const double CoefficientDust = 1e-9;

    /// <summary>An entry of a cut this far below its largest is left out.</summary>
    public const double CutDust = 1e-13;

    /// <summary>The share by which a cut must exceed an earlier one at the same plan to count as new.</summary>
    public const double CutProgress = 1e-9;

    /// <summary>A replica whose dual weight is below this carries no probability.</summary>
    public const double ReplicaWeight = 1e-9;

    /// <summary>An expected violation of the recourse rows up to this is a rounding error.</summary>
    public const double ExpectedViolation = 1e-6;

    /// <summary>The share to which a positive expected violation is computed. Only its sign decides anything.</summary>
    public const double ViolationAccuracy = 1e-3;

    /// <summary>The feasibility asked of a program that proves a worst case.</summary>
    public const double ProofFeasibility = 1e-7;

    /// <summary>
    /// A normalised proof passes a scenario this close, as a share of its range, to one that meets the threshold.
    /// </summary>
    public const double ProofResolution = 1e-6;

    /// <summary>
    /// How far, as a share of a known scenario's value, the level that confines the duals lies below it.
    /// </summary>
    public const double LevelMargin = 1e-6;

    /// <summary>A probability of Oracle-1's program below this stands for zero.</summary>
    public const double ProgramProbability = 1e-9;

    /// <summary>The share of Q by which a step of a search must gain, or a new linear piece must stand out.</summary>
    public const double SearchProgress = 1e-12;

    /// <summary>The cost must fall by this much for each unit moved for a direction to count as unbounded.</summary>
    public const double RecessionSlope = 1e-9;

    /// <summary>
    /// How far a user's own function may be from the LP, as a share of the value, before it is refused.
    /// </summary>
    public const double UserFunction = 1e-5;

    /// <summary>How far a user's probabilities may sum from 1.</summary>
    public const double ProbabilitySum = 1e-6;

    /// <summary>A bound or a rank this close to a whole number is rounded to it, whichever way that is.</summary>
    public const double WholeNumber = 1e-9;

    /// <summary>The most by which a solver's plan may miss a row of a chance constraint that it meets.</summary>
    public const double ChanceRowShortfall = 2e-6;

    /// <summary>The same as a share of the size of the row's terms, which decides for a small row.</summary>
    public const double ChanceRowShare = 1e-8;

    /// <summary>The share of the size of such a row's terms that summing them may lose.</summary>
    public const double ChanceRowRounding = 1e-12;

    /// <summary>A chance row whose sampled sides are all below this is scaled up for the solver.</summary>
    public const double SmallChanceSide = 1e-2;

    /// <summary>Sampled sides that are all below this stand for zero, and set no scale.</summary>
    public const double ChanceSideDust = 1e-10;
}
