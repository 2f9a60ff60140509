namespace ResearchKit;

/// <summary>
/// The program of a <see cref="SolverMaster"/> with its last solution, to which classes add replicas and cuts.
/// </summary>
internal sealed class MasterProgram
{
    private readonly Dictionary<double[], int> planNumbers = new(ScenarioComparer.Instance);
    private readonly Dictionary<(int Column, int Plan), double> cutsTaken = [];
    private readonly List<Replica> replicas = [];
    private double[] values = [];

    public MasterProgram(CompiledModel model, SolveContext context)
    {
        (Model, Program, ReplicaSize) = (model, context.NewProgram("the master"), model.ReplicaSize);
        model.AddFirstStage(Program);
    }

    public CompiledModel Model { get; }
    public MathProgram Program { get; }
    public double[] Plan { get; private set; } = [];
    public int ReplicaSize { get; }
    public int ReplicaCount => replicas.Count(replica => replica.IsActive);

    /// <summary>Grows with every row added and every replica brought back.</summary>
    public int Revision => Program.RowCount + ReplicaCount;
    public int CutCount { get; private set; }

    public void Accept(double[] solution, double[] plan)
    {
        (values, Plan) = (solution, plan);
        planNumbers.TryAdd(plan, planNumbers.Count);
    }

    /// <summary>A column's last value; −∞ if it is newer than the last solve.</summary>
    public double ValueOf(int column) => column < values.Length ? values[column] : double.NegativeInfinity;

    /// <summary>Whether the last solution put a column below a true value.</summary>
    public bool Underrates(int column, double value) => value > ValueOf(column) + (1e-10 * Math.Abs(value));

    /// <summary>
    /// Adds a replica whose cost defines a column. With an elastic model its rows have slacks, whose sum defines
    /// <paramref name="violation"/>: Lu and Zeng's (18c), (18e) and (18f).
    /// </summary>
    public Replica AddReplica(double[] scenario, int cost, CompiledModel? elastic = null, int violation = -1)
    {
        var firstRow = Program.RowCount;
        var first = (elastic ?? Model).AddReplica(Program, scenario);
        var constant = Model.RecourseCost.RightSide.At(scenario);
        var costRow = Program.AddRow(
            Model.RecourseCost.LeftSide(scenario, first, withFirstStage: true).Add(cost, -1),
            constant,
            constant
        );
        if (elastic is not null)
            Program.AddRow(
                elastic.RecourseCost.LeftSide(scenario, first, withFirstStage: true).Add(violation, -1),
                0,
                0
            );
        replicas.Add(new Replica(Program, firstRow, costRow));
        return replicas[^1];
    }

    /// <summary>Computes something with the first stage held within other bounds.</summary>
    public T Within<T>(Func<Symbol, (double Lower, double Upper)> bounds, Func<T> compute)
    {
        foreach (var variable in Model.FirstStage)
            Program.SetBounds(variable.Index, bounds(variable).Lower, bounds(variable).Upper);
        try
        {
            return compute();
        }
        finally
        {
            foreach (var variable in Model.FirstStage)
                Program.SetBounds(variable.Index, variable.Lower, variable.Upper);
        }
    }

    /// <summary>Computes something with the integers fixed at their rounded values in a solution.</summary>
    public T WithIntegersOf<T>(double[] solution, Func<T> compute) =>
        Within(
            variable =>
                variable.IsInteger
                    ? (Math.Round(solution[variable.Index]), Math.Round(solution[variable.Index]))
                    : (variable.Lower, variable.Upper),
            compute
        );

    /// <summary>
    /// Adds column ≥ cut, taken at the last plan, unless the master already knows as much. Returns whether it did.
    /// </summary>
    public bool AddCut(int column, Cut cut, bool isFirst = false)
    {
        // A proof may find more against a plan than the search behind its first cut did.
        var isKnown =
            cutsTaken.TryGetValue((column, planNumbers[Plan]), out var taken)
            && cut.Value <= taken + (1e-9 * (1 + Math.Abs(taken)));
        if (!double.IsFinite(cut.Value) || !(isFirst || Underrates(column, cut.Value)) || isKnown)
            return false;
        cutsTaken[(column, planNumbers[Plan])] = cut.Value;
        var (form, side) = (new LinearForm((column, 1)), cut.Value);
        var noise = 1e-13 * cut.Slope.Select(Math.Abs).DefaultIfEmpty().Max();
        foreach (var (j, slope) in cut.Slope.Index().Where(at => Math.Abs(at.Item) > noise))
        {
            form.Add(j, -slope);
            side -= slope * Plan[j];
        }

        Program.AddAtLeast(form, side);
        CutCount++;
        return true;
    }
}
