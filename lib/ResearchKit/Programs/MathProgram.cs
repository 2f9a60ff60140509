namespace ResearchKit;

/// <summary>
/// A minimisation problem that stays alive in its solver: edit it and solve again from the last basis.
/// Every number and index is checked here, so nothing that native code would choke on reaches it.
/// </summary>
internal sealed class MathProgram(IBackEnd solver) : IDisposable
{
    // HiGHS refuses larger coefficients, and both solvers read 1e20 as infinity.
    private const double LargestCoefficient = 1e15;
    private const double SolverInfinity = 1e20;

    private ISolverSession? session;
    private (Routing Routing, ProgramKind Kind)? opened;
    private bool hasIntegers;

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

    /// <summary>Minimises. "Infeasible or unbounded" is always resolved into one of the two.</summary>
    public ProgramResult Solve(ProgramLimits limits = default)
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
    public double[]? DualRay() => session?.DualRay(this);

    /// <inheritdoc cref="ISolverSession.PrimalRay"/>
    public double[]? PrimalRay() => session?.PrimalRay(this);

    /// <inheritdoc cref="ISolverSession.Basis"/>
    public Basis? Basis() => session?.Basis(this);

    /// <inheritdoc cref="ISolverSession.Bookmark"/>
    public Action? Bookmark()
    {
        var owner = session;
        if (owner?.Bookmark(this) is not { } restore)
            return null;
        return () =>
        {
            // The session is replaced when the program changes its kind, and its bases go with it.
            if (session == owner)
                restore();
        };
    }

    /// <summary>Looks for any feasible point, and leaves the costs as they were.</summary>
    public ProgramResult SolveForFeasibility(ProgramLimits limits)
    {
        double[] costs = [.. Cost];
        for (var j = 0; j < costs.Length; j++)
            SetCost(j, 0);
        var result = ColumnCount == 0 ? SolveWithoutColumns() : Run(limits);
        for (var j = 0; j < costs.Length; j++)
            SetCost(j, costs[j]);

        // Without costs, "infeasible or unbounded" can only be the first.
        return result.Status == SolveStatus.Unbounded ? ProgramResult.Without(SolveStatus.Infeasible) : result;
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

    public void Dispose() => session?.Dispose();

    private ProgramResult Run(ProgramLimits limits)
    {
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
        return result;
    }

    private ProgramResult ConfirmUnbounded(ProgramLimits limits)
    {
        var feasible = SolveForFeasibility(limits);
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
        Math.Abs(value) < LargestCoefficient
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
