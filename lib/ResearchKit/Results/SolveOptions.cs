using System.Diagnostics.CodeAnalysis;

namespace ResearchKit;

/// <summary>The algorithm, solver, tolerances and limits of a solve.</summary>
public sealed record SolveOptions
{
    /// <summary>The algorithm; by default the fastest exact one.</summary>
    public Algorithm Algorithm
    {
        get;
        init => field = Guard.NotNull(value);
    } = Algorithm.Default;

    /// <summary>The solver; by default HiGHS.</summary>
    public Solver Solver
    {
        get;
        init => field = Guard.NotNull(value);
    } = Solver.Highs;

    /// <summary>
    /// The solve ends when the bounds differ by at most this share of the best plan's objective. The default is 1e-4.
    /// </summary>
    public double RelativeGap
    {
        get;
        init => field = Guard.NonNegative(value, nameof(RelativeGap));
    } = 1e-4;

    /// <summary>
    /// It also ends when they differ by at most this much, or by proportionally less if all costs are tiny. The default
    /// is 1e-6.
    /// </summary>
    public double AbsoluteGap
    {
        get;
        init => field = Guard.NonNegative(value, nameof(AbsoluteGap));
    } = 1e-6;

    /// <summary>The most time to spend solving, or null for no limit.</summary>
    public TimeSpan? TimeLimit
    {
        get;
        init => field = Guard.TimeLimit(value);
    }

    /// <summary>The most iterations to take, or null for no limit.</summary>
    public int? IterationLimit
    {
        get;
        init =>
            field =
                value < 0
                    ? throw new ArgumentException(
                        $"IterationLimit is {value}, but must not be negative. Use null for no limit."
                    )
                    : value;
    }

    /// <summary>
    /// The most subproblems solved at once; by default one for each processor. Results do not depend on it.
    /// </summary>
    public int Threads
    {
        get;
        init => field = Guard.Positive(value, nameof(Threads));
    } = Environment.ProcessorCount;

    /// <summary>
    /// Whether a second solver solves the problem again before an answer is called optimal, infeasible or unbounded:
    /// SCIP after HiGHS or Gurobi, and HiGHS after SCIP. It shares the time limit, and takes at least as long again.
    /// </summary>
    public bool Verify { get; init; }

    /// <summary>Called after each iteration, on the solving thread.</summary>
    public Action<Iteration>? Progress { get; init; }

    /// <summary>
    /// Proposes scenarios with which column generation starts, for each plan and class. It changes the time but not the
    /// optimum: proposals outside the support are ignored, and exact pricing proves the answer. It runs on the solving
    /// thread.
    /// </summary>
    public Func<ScenarioRequest, IEnumerable<double[]>>? ScenarioSource { get; init; }

    /// <summary>
    /// Whether the worst distribution on the scenarios at hand goes straight to the master, as in Zhou et al.'s section
    /// 4.2. Pricing then runs only on plans that look nearly optimal. <see cref="Oracle.Automatic"/> always works so.
    /// </summary>
    public bool SourceIsSurrogate { get; init; }

    /// <summary>
    /// Receives the ranges of the model's coefficients, the strategy, a line for each iteration, and the bounds every
    /// two seconds while an iteration lasts. Lines may come from any thread, but never two at once.
    /// </summary>
    public TextWriter? Log { get; init; }

    /// <summary>
    /// Whether <see cref="Log"/> also receives the solvers' own logs of the master and of every MILP or nonconvex
    /// program.
    /// </summary>
    public bool LogsSolvers { get; init; }

    /// <summary>
    /// Your own methods for the worst scenario of a set, which are asked in order, before the library's.
    /// </summary>
    [Experimental("RK0001")]
    public IReadOnlyList<CustomSeparator> Separators
    {
        get;
        init => field = [.. Guard.NotNull(value, nameof(Separators)).Select(separator => Guard.NotNull(separator))];
    } = [];
}
