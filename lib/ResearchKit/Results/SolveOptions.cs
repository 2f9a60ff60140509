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
        init =>
            field =
                value < TimeSpan.Zero
                    ? throw new ArgumentException(
                        $"TimeLimit is {value}, but must not be negative. Use null for no limit."
                    )
                    : value;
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

    internal SolveOptions InUnitsOf(CompiledModel model) =>
        this with
        {
            AbsoluteGap = AbsoluteGap / Math.Max(Math.Abs(model.Scale), 1),
        };

    /// <summary>
    /// How far apart the bounds may end, near an objective. Solvers cannot resolve less than the floor.
    /// </summary>
    internal double AllowedGap(double objective) =>
        Math.Max(Math.Max(AbsoluteGap, 1e-8), Math.Max(RelativeGap, 1e-9) * Math.Abs(objective));
}
