namespace ResearchKit;

/// <summary>
/// A minimisation problem that stays alive in its solver: edit it and solve again from the last basis.
/// Every number and index is checked here, so nothing that native code would choke on reaches it.
/// </summary>
internal sealed class MathProgram(IBackEnd solver) : IDisposable
{
    // Both solvers read this as infinity.
    private const double SolverInfinity = 1e20;

    private ISolverSession? session;
    private (Routing Routing, ProgramKind Kind)? opened;
    private bool hasIntegers;

    // The copy that gave the last result after this program's own solver had failed. It holds the rays and the basis.
    private MathProgram? substitute;

    /// <summary>The back end that is asked, which may hand the program on.</summary>
    public IBackEnd BackEnd => solver;

    /// <summary>What the program is for, in words that a strategy can show.</summary>
    public string Purpose { get; init; } = "a program";

    /// <summary>Where the solver that takes the program is noted, and where its own log goes.</summary>
    public Journal? Journal { get; init; }

    /// <summary>
    /// Whether the solver's log is passed on for LPs too. It always is for the other kinds, but a solve runs thousands
    /// of tiny LPs.
    /// </summary>
    public bool LogsLinearSolves { get; init; }

    public List<double> Cost { get; } = [];
    public List<double> Lower { get; } = [];
    public List<double> Upper { get; } = [];
    public List<bool> IsInteger { get; } = [];
    public List<List<(int Column, double Value)>> Rows { get; } = [];
    public List<double> RowLower { get; } = [];
    public List<double> RowUpper { get; } = [];
    public List<QuadraticRow> QuadraticRows { get; } = [];
    public List<int[]> Sos1Sets { get; } = [];
    public ProgramChanges Changes { get; } = new();

    /// <summary>A constant in the objective, so that relative gaps refer to the whole of it.</summary>
    public double Offset { get; set; }

    /// <summary>A feasible point, one value a column, offered to the next mixed-integer solve.</summary>
    public double[]? Start { get; set; }

    /// <summary>Whether a linear program is solved without its integrality.</summary>
    public bool IsRelaxed { get; set; }

    /// <summary>
    /// Whether a MILP's point must have exactly whole integers and meet every row as an LP's would. See
    /// <see cref="ExactIntegerSearch"/>.
    /// </summary>
    public bool NeedsExactIntegers { get; set; }

    /// <summary>How the verdict that a MILP is infeasible is checked.</summary>
    public Confirmation Confirmation { get; set; } = Confirmation.IfCheap;

    /// <summary>
    /// A back end that shares no search with the one that really solves the program as it stands, for
    /// <see cref="SolveOn"/>; null if no other can take it.
    /// </summary>
    public IBackEnd? IndependentBackEnd
    {
        get
        {
            var first = RoutedBackEnd;
            var second = first.SecondOpinion.Route(Kind, hasGeneralIntegers: false).Solver;
            return second == first ? null : new PinnedBackEnd(second);
        }
    }

    /// <summary>Whether an integer was declared with more than two values.</summary>
    public bool HasGeneralIntegers { get; private set; }

    public int ColumnCount => Cost.Count;
    public int RowCount => Rows.Count;

    public ProgramKind Kind
    {
        get
        {
            if (QuadraticRows.Count > 0 || Sos1Sets.Count > 0)
                return ProgramKind.Nonconvex;
            return hasIntegers && !IsRelaxed ? ProgramKind.MixedInteger : ProgramKind.Linear;
        }
    }

    private bool NeedsConfirmation => Kind == ProgramKind.MixedInteger && Confirmation != Confirmation.None;

    private IBackEnd RoutedBackEnd
    {
        get
        {
            var routing = solver.Route(Kind, HasGeneralIntegers);
            var successor = opened == (routing, Kind) ? session?.Successor : null;
            return successor ?? routing.Solver;
        }
    }

    public int AddColumn(double lower, double upper, double cost = 0, bool integer = false)
    {
        CheckRange(ref lower, ref upper);
        Cost.Add(Checked(cost));
        Lower.Add(lower);
        Upper.Add(upper);
        IsInteger.Add(integer);
        hasIntegers |= integer;
        HasGeneralIntegers |= integer && upper - lower > 1;
        return Cost.Count - 1;
    }

    public int AddFreeColumn(double cost = 0) => AddColumn(double.NegativeInfinity, double.PositiveInfinity, cost);

    /// <summary>Adds a column with entries in existing rows, each row named once.</summary>
    public int AddColumn(double lower, double upper, double cost, IEnumerable<(int Row, double Value)> entries)
    {
        var column = AddColumn(lower, upper, cost);
        foreach (var (row, value) in entries.Where(entry => entry.Value != 0))
        {
            Rows[row].Add((column, Checked(value)));
            Changes.Coefficients.Add((row, column, value));
        }

        return column;
    }

    public int AddRow(LinearForm form, double lower, double upper)
    {
        CheckRange(ref lower, ref upper);
        Rows.Add(Checked(form));
        RowLower.Add(lower);
        RowUpper.Add(upper);
        return Rows.Count - 1;
    }

    public int AddAtLeast(LinearForm form, double lower) => AddRow(form, lower, double.PositiveInfinity);

    public int AddAtMost(LinearForm form, double upper) => AddRow(form, double.NegativeInfinity, upper);

    /// <summary>Adds a row with products, which stays a linear row when there are none.</summary>
    public void AddQuadraticRow(LinearForm linear, IEnumerable<ProductTerm> products, double lower, double upper)
    {
        ProductTerm[] terms = [.. products.Where(term => term.Value != 0)];
        if (terms.Length == 0)
        {
            AddRow(linear, lower, upper);
            return;
        }

        CheckRange(ref lower, ref upper);
        foreach (var term in terms)
            Checked(new LinearForm((term.First, term.Value), (term.Second, term.Value)));
        QuadraticRows.Add(new QuadraticRow(Checked(linear), terms, lower, upper));
    }

    /// <summary>At most one of the columns may be nonzero.</summary>
    public void AddSos1(params int[] columns)
    {
        Array.ForEach(columns, CheckColumn);
        Sos1Sets.Add([.. columns]);
    }

    public void SetCost(int column, double cost)
    {
        if (Cost[column] == cost)
            return;
        Cost[column] = Checked(cost);
        Changes.Costs.Add(column);
    }

    public void SetBounds(int column, double lower, double upper)
    {
        if (Lower[column] == lower && Upper[column] == upper)
            return;
        CheckRange(ref lower, ref upper);
        Lower[column] = lower;
        Upper[column] = upper;
        Changes.Bounds.Add(column);
    }

    public void SetRowBounds(int row, double lower, double upper)
    {
        if (RowLower[row] == lower && RowUpper[row] == upper)
            return;
        CheckRange(ref lower, ref upper);
        RowLower[row] = lower;
        RowUpper[row] = upper;
        Changes.RowBounds.Add(row);
    }

    public void SetCoefficient(int row, int column, double value)
    {
        CheckColumn(column);
        var entries = Rows[row];
        var at = entries.FindIndex(entry => entry.Column == column);
        var old = at < 0 ? 0 : entries[at].Value;
        if (old == Checked(value))
            return;
        if (at < 0)
            entries.Add((column, value));
        else
            entries[at] = (column, value);
        Changes.Coefficients.Add((row, column, value));
    }

    /// <summary>
    /// Minimises. "Infeasible or unbounded" is always resolved into one of the two. A second solver takes over after a
    /// failure, and checks an infeasible MILP as <see cref="Confirmation"/> says.
    /// </summary>
    public ProgramResult Solve(ProgramLimits limits = default)
    {
        var result = SolveAlone(limits);
        var isDoubted = result.Status == SolveStatus.Infeasible && NeedsConfirmation;
        if (!(isDoubted || result.Status == SolveStatus.Failed) || IndependentBackEnd is not { } second)
            return result;
        return isDoubted
            ? new InfeasibilityCheck(this, RoutedBackEnd, second, limits).Review(result)
            : SolveAfterFailure(second, result, limits);
    }

    /// <summary>
    /// Solves the program as it stands on a fresh session of a back end, whose verdict is not confirmed. The live
    /// session, its pending changes and <see cref="Start"/> are left alone.
    /// </summary>
    public ProgramResult SolveOn(IBackEnd backEnd, ProgramLimits limits)
    {
        using var copy = CopyFor(backEnd, Journal);
        return copy.SolveAlone(limits);
    }

    /// <summary><see cref="Solve"/> without a second opinion on the outcome.</summary>
    public ProgramResult SolveAlone(ProgramLimits limits)
    {
        if (limits.Deadline.HasPassed)
            return ProgramResult.Without(limits.Deadline.Reason);
        if (ColumnCount == 0)
            return SolveWithoutColumns();
        if (Start is { } start && (start.Length != ColumnCount || !start.All(double.IsFinite)))
            throw new SolverException($"A start needs {ColumnCount} finite values.");
        var result = Run(limits);
        return result.Status == SolveStatus.Unbounded ? ConfirmUnbounded(limits) : result;
    }

    /// <inheritdoc cref="ISolverSession.DualRay"/>
    public double[]? DualRay() => substitute is null ? session?.DualRay(this) : substitute.DualRay();

    /// <inheritdoc cref="ISolverSession.PrimalRay"/>
    public double[]? PrimalRay() => substitute is null ? session?.PrimalRay(this) : substitute.PrimalRay();

    /// <inheritdoc cref="ISolverSession.Basis"/>
    public Basis? Basis() => substitute is null ? session?.Basis(this) : substitute.Basis();

    /// <inheritdoc cref="ISolverSession.Bookmark"/>
    public Action? Bookmark()
    {
        var owner = session;
        if (substitute is not null || owner?.Bookmark(this) is not { } restore)
            return null;
        return () =>
        {
            // The session is replaced when the program changes its kind, and its bases go with it.
            if (session == owner)
                restore();
        };
    }

    /// <summary>Looks for any feasible point, and leaves the costs as they were.</summary>
    public ProgramResult SolveForFeasibility(ProgramLimits limits) => WithoutCosts(Solve, limits);

    /// <summary>The program as it stands, without its start, for another back end.</summary>
    public MathProgram CopyFor(IBackEnd backEnd, Journal? journal)
    {
        var copy = new MathProgram(backEnd)
        {
            Purpose = Purpose,
            Journal = journal,
            LogsLinearSolves = LogsLinearSolves,
            Offset = Offset,
            IsRelaxed = IsRelaxed,
            NeedsExactIntegers = NeedsExactIntegers,
            Confirmation = Confirmation,
            HasGeneralIntegers = HasGeneralIntegers,
            hasIntegers = hasIntegers,
        };
        copy.Cost.AddRange(Cost);
        copy.Lower.AddRange(Lower);
        copy.Upper.AddRange(Upper);
        copy.IsInteger.AddRange(IsInteger);
        copy.Rows.AddRange(Rows.Select(row => row.ToList()));
        copy.RowLower.AddRange(RowLower);
        copy.RowUpper.AddRange(RowUpper);
        copy.QuadraticRows.AddRange(QuadraticRows);
        copy.Sos1Sets.AddRange(Sos1Sets);
        return copy;
    }

    /// <summary>
    /// A copy with some columns held to ranges. A column that is fixed leaves the rows for their sides, since a solver
    /// may return it slightly off its value, and a large coefficient would turn that into flow.
    /// </summary>
    public MathProgram Restricted(int[] columns, IntegerRange[] ranges, IBackEnd backEnd, Journal? journal)
    {
        var copy = CopyFor(backEnd, journal);
        var isFixed = new bool[ColumnCount];
        foreach (var (column, range) in columns.Zip(ranges))
        {
            copy.SetBounds(column, range.Lower, range.Upper);
            isFixed[column] = range.IsFixed;
        }

        foreach (var (row, entries) in copy.Rows.Index())
        {
            var fixedEntries = entries.Where(entry => isFixed[entry.Column]);
            var constant = fixedEntries.Sum(entry => entry.Value * copy.Lower[entry.Column]);
            entries.RemoveAll(entry => isFixed[entry.Column]);
            copy.SetRowBounds(row, RowLower[row] - constant, RowUpper[row] - constant);
        }

        return copy;
    }

    /// <summary>Makes the next solve start afresh.</summary>
    public void ForgetBasis()
    {
        session?.Dispose();
        session = null;
    }

    /// <summary>A new session for the program as it stands, on a back end or on the one that it hands it to.</summary>
    /// <param name="backEnd">The back end to ask.</param>
    /// <param name="cause">Why it is asked instead of the program's own, for the journal.</param>
    public ISolverSession OpenOn(IBackEnd backEnd, string? cause = null)
    {
        var routing = backEnd.Route(Kind, HasGeneralIntegers);
        if (cause is not null)
            routing = routing.After(cause);
        Journal?.Note(routing.Describe(Purpose, Kind));
        return routing.Solver.Open(Kind);
    }

    /// <summary>
    /// For a session that is about to solve: writes the heading of its log and returns where the lines go, or null if
    /// this solve is not logged.
    /// </summary>
    public Action<string>? StartLog(string solverName, ProgramKind kind)
    {
        if (Journal?.SolverLog is not { } log || (kind == ProgramKind.Linear && !LogsLinearSolves))
            return null;
        log($"{solverName} solves {Purpose} as {Routing.Describe(kind)}.");
        return log;
    }

    public void Dispose()
    {
        session?.Dispose();
        substitute?.Dispose();
    }

    private ProgramResult Run(ProgramLimits limits)
    {
        substitute?.Dispose();
        substitute = null;
        var needed = (solver.Route(Kind, HasGeneralIntegers), Kind);
        if (session is null || opened != needed)
        {
            session?.Dispose();
            session = OpenOn(solver);
            opened = needed;
        }

        var result = session.Solve(this, limits);
        Changes.Clear();
        Start = null;
        var mustBeExact = NeedsExactIntegers && Kind == ProgramKind.MixedInteger;
        return mustBeExact ? ExactIntegerSearch.Mend(this, result, limits) : result;
    }

    private ProgramResult SolveAfterFailure(IBackEnd second, ProgramResult failure, ProgramLimits limits)
    {
        var reason = $"Takes over {Purpose}, on which {RoutedBackEnd.Name} had numerical trouble.";
        Journal?.Note(new Note(StrategyRole.Solver, second.Name, reason));
        substitute = CopyFor(second, Journal);
        var result = substitute.SolveAlone(limits);
        if (result.Status != SolveStatus.Infeasible)
            return result.Status == SolveStatus.Failed ? failure : result;

        // No third solver is left to confirm the verdict.
        var mustBeConfirmed = NeedsConfirmation && Confirmation == Confirmation.Always;
        return mustBeConfirmed || failure.Values is not null ? failure : result;
    }

    private ProgramResult WithoutCosts(Func<ProgramLimits, ProgramResult> solve, ProgramLimits limits)
    {
        double[] costs = [.. Cost];
        for (var j = 0; j < costs.Length; j++)
            SetCost(j, 0);
        var result = solve(limits);
        for (var j = 0; j < costs.Length; j++)
            SetCost(j, costs[j]);
        return result;
    }

    private ProgramResult ConfirmUnbounded(ProgramLimits limits)
    {
        var feasible = WithoutCosts(Run, limits);

        // Without costs, "infeasible or unbounded" can only be the first.
        if (feasible.Status == SolveStatus.Unbounded)
            return ProgramResult.Without(SolveStatus.Infeasible);
        if (feasible.Status != SolveStatus.Optimal)
            return ProgramResult.Without(feasible.Status);

        // From a feasible basis the simplex method ends on a ray, or on the optimum that presolve missed.
        return Kind == ProgramKind.Linear ? Run(limits) : ProgramResult.Without(SolveStatus.Unbounded);
    }

    private ProgramResult SolveWithoutColumns()
    {
        var admitsZero =
            RowLower.All(side => side <= Tolerances.LpFeasibility)
            && RowUpper.All(side => side >= -Tolerances.LpFeasibility);
        return admitsZero
            ? new ProgramResult(SolveStatus.Optimal, Offset, Offset, [], new double[RowCount])
            : ProgramResult.Without(SolveStatus.Infeasible);
    }

    private List<(int Column, double Value)> Checked(LinearForm form)
    {
        var terms = form.Merged();
        foreach (var (column, value) in terms)
        {
            CheckColumn(column);
            Checked(value);
        }

        return terms;
    }

    private void CheckColumn(int column)
    {
        if ((uint)column >= (uint)ColumnCount)
            throw new SolverException($"Column {column} does not exist: the program has {ColumnCount}.");
    }

    private static double Checked(double value) =>
        Math.Abs(value) < Guard.SolverLimit
            ? value
            : throw new SolverException(
                FormattableString.Invariant($"The coefficient {value} is beyond what solvers accept (below ")
                    + "1e15 in size). Rescale the model or its data."
            );

    private static void CheckRange(ref double lower, ref double upper)
    {
        if (!(lower <= upper && lower < SolverInfinity && upper > -SolverInfinity))
            throw new SolverException(
                FormattableString.Invariant($"The range [{lower}, {upper}] is empty or beyond what solvers ")
                    + "accept (below 1e20 in size). Rescale the model or its data."
            );
        lower = lower <= -SolverInfinity ? double.NegativeInfinity : lower;
        upper = upper >= SolverInfinity ? double.PositiveInfinity : upper;
    }
}
