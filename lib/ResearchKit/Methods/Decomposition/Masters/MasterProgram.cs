namespace ResearchKit;

/// <summary>
/// A master's program with its last solution. It starts with the first stage, and gains replicas and cuts.
/// </summary>
internal sealed class MasterProgram : IDisposable
{
    private readonly Dictionary<double[], int> planNumbers = new(ScenarioComparer.Instance);
    private readonly Dictionary<(int Column, int Plan), double> cutsTaken = [];
    private readonly List<Replica> replicas = [];
    private readonly int replicaSize;
    private double[] values = [];

    public MasterProgram(CompiledModel model, SolveContext context, bool logsLinearSolves = true)
    {
        Model = model;
        Program = context.NewProgram("the master", logsLinearSolves);
        Program.NeedsExactIntegers = true;
        replicaSize = model.ReplicaSize;
        model.AddFirstStage(Program);
    }

    public CompiledModel Model { get; }

    public MathProgram Program { get; }

    /// <summary>The plan of the last solution, at which cuts are taken.</summary>
    public double[] Plan { get; private set; } = [];

    public int ReplicaCount => replicas.Count(replica => replica.IsActive);

    /// <summary>Grows with every row added and every replica brought back.</summary>
    public int Revision => Program.RowCount + ReplicaCount;

    public int CutCount { get; private set; }

    /// <summary>The nonzeros of all replicas, if there were so many more.</summary>
    public long NonzerosWith(int moreReplicas) => ((long)ReplicaCount + moreReplicas) * replicaSize;

    /// <summary>Takes a solution as the last, and returns its plan.</summary>
    public double[] Accept(double[] solution, bool roundsIntegers = true)
    {
        values = solution;
        Plan = Model.Clean(solution, roundsIntegers);
        planNumbers.TryAdd(Plan, planNumbers.Count);
        return Plan;
    }

    /// <summary>A column's last value; −∞ if it is newer than the last solve.</summary>
    public double ValueOf(int column) => column < values.Length ? values[column] : double.NegativeInfinity;

    /// <summary>Whether the last solution put a column below a true value.</summary>
    public bool Underrates(int column, double value) =>
        value > ValueOf(column) + (Tolerances.ValueRounding * Math.Abs(value));

    /// <summary>Adds a replica whose cost defines a column.</summary>
    public Replica AddReplica(double[] scenario, int cost)
    {
        var firstRow = Program.RowCount;
        var firstColumn = Model.AddReplica(Program, scenario);
        return Keep(firstRow, Define(cost, Model.RecourseCost, scenario, firstColumn));
    }

    /// <summary>
    /// Adds a replica whose rows have slacks, the sum of which defines a second column: Lu and Zeng's (18c), (18e) and
    /// (18f).
    /// </summary>
    public Replica AddElasticReplica(double[] scenario, int cost, CompiledModel elastic, int violation)
    {
        var firstRow = Program.RowCount;
        var firstColumn = elastic.AddReplica(Program, scenario);
        var costRow = Define(cost, Model.RecourseCost, scenario, firstColumn);
        Define(violation, elastic.RecourseCost, scenario, firstColumn);
        return Keep(firstRow, costRow);
    }

    /// <summary>Requires a scenario to have a recourse, whatever that costs.</summary>
    public void RequireFeasible(double[] scenario) => AddReplica(scenario, Program.AddFreeColumn());

    /// <summary>
    /// Adds column ≥ cut, taken at the last plan, unless the master already knows as much. Returns whether it did.
    /// </summary>
    /// <param name="column">The column.</param>
    /// <param name="cut">The cut.</param>
    /// <param name="ignoresLastValue">Whether the column's last value says nothing, as before its first cut.</param>
    public bool AddCut(int column, Cut cut, bool ignoresLastValue = false)
    {
        var isViolated = ignoresLastValue || Underrates(column, cut.Value);
        if (!double.IsFinite(cut.Value) || !isViolated || !TryTake(column, cut))
            return false;

        var row = new LinearForm((column, 1));
        var side = cut.Value;
        var dust = Tolerances.CutDust * cut.Slope.Select(Math.Abs).DefaultIfEmpty().Max();
        foreach (var (j, slope) in cut.Slope.Index().Where(at => Math.Abs(at.Item) > dust))
        {
            row.Add(j, -slope);
            side -= slope * Plan[j];
        }

        Program.AddAtLeast(row, side);
        CutCount++;
        return true;
    }

    /// <summary>Holds the first stage within other bounds, until the result is disposed.</summary>
    public IDisposable Restrict(Func<Symbol, (double Lower, double Upper)> bounds)
    {
        SetBounds(bounds);
        return new Undo(() => SetBounds(variable => (variable.Lower, variable.Upper)));
    }

    /// <summary>Fixes the integers at their rounded values in a solution, until the result is disposed.</summary>
    public IDisposable FixIntegers(double[] solution) =>
        Restrict(variable =>
        {
            var rounded = Math.Round(solution[variable.Index]);
            return variable.IsInteger ? (rounded, rounded) : (variable.Lower, variable.Upper);
        });

    /// <summary>Solves the program as an LP, until the result is disposed.</summary>
    public IDisposable RelaxIntegers()
    {
        Program.IsRelaxed = true;
        return new Undo(() => Program.IsRelaxed = false);
    }

    public void Dispose() => Program.Dispose();

    /// <summary>Adds the row column = cost in the scenario, and returns it.</summary>
    private int Define(int column, ModelRow cost, double[] scenario, int firstRecourseColumn)
    {
        var side = cost.RightSide.At(scenario);
        return Program.AddRow(
            cost.LeftSide(scenario, firstRecourseColumn, withFirstStage: true).Add(column, -1),
            side,
            side
        );
    }

    private Replica Keep(int firstRow, int costRow)
    {
        replicas.Add(new Replica(Program, firstRow, costRow));
        return replicas[^1];
    }

    /// <summary>
    /// A column takes a second cut at one plan only if it is higher, as a proof's may be after a search's.
    /// </summary>
    private bool TryTake(int column, Cut cut)
    {
        var key = (column, planNumbers[Plan]);
        if (
            cutsTaken.TryGetValue(key, out var taken)
            && cut.Value <= taken + (Tolerances.CutProgress * (1 + Math.Abs(taken)))
        )
            return false;
        cutsTaken[key] = cut.Value;
        return true;
    }

    private void SetBounds(Func<Symbol, (double Lower, double Upper)> bounds)
    {
        foreach (var variable in Model.FirstStage)
        {
            var (lower, upper) = bounds(variable);
            Program.SetBounds(variable.Index, lower, upper);
        }
    }

    private sealed class Undo(Action action) : IDisposable
    {
        public void Dispose() => action();
    }
}
