namespace ResearchKit;

/// <summary>
/// The worst distribution on the scenarios found so far, Lu and Zeng's pricing master (10), (28) and (34):
/// max Σ_j p_j Q(ξ_j) subject to Σ_j p_j ψ_i(ξ_j) ≤ γ_i(z), with equal probability in each group. When the scenarios
/// support no distribution of the set, a repair mode minimises the violation of the conditions instead.
/// </summary>
/// <remarks>
/// The columns are the selectors, the violations and the scenarios. The rows are the conditions and the groups.
/// </remarks>
internal sealed class DistributionLp : IDisposable
{
    private const double LargestEntry = 1e3;

    private readonly AmbiguitySet set;
    private readonly MathProgram program;
    private readonly int firstScenario;
    private readonly Dictionary<double[], double>[] scalesByGroup;
    private readonly List<Atom> columns = [];
    private bool isRepairing;

    public DistributionLp(AmbiguitySet set, SolveContext context, bool integerSelectors = false)
    {
        this.set = set;
        program = context.NewProgram(Purpose(set));
        scalesByGroup = new Dictionary<double[], double>[set.GroupCount];
        for (var z = 0; z < set.SelectorCount; z++)
            program.AddColumn(0, 1, 0, integerSelectors);
        foreach (var row in set.Rows)
            AddCondition(row);
        for (var group = 0; group < set.GroupCount; group++)
        {
            scalesByGroup[group] = new Dictionary<double[], double>(ScenarioComparer.Instance);
            program.AddRow(new LinearForm(), Weight, Weight);
        }

        firstScenario = program.ColumnCount;
    }

    public IReadOnlyList<Atom> Columns => columns;

    /// <summary>The probability of each group.</summary>
    public double Weight => 1.0 / set.GroupCount;

    /// <summary>What a strategy calls this LP. Without conditions it only picks a scenario.</summary>
    public static string Purpose(AmbiguitySet set) =>
        set.Rows.Length == 0 ? "the choice of the worst scenario found" : "the worst distribution";

    public bool Holds(double[] scenario, int group) => scalesByGroup[group].ContainsKey(scenario);

    /// <summary>
    /// What a column is divided by to keep its entries moderate. A remote scenario would otherwise use the LP's
    /// tolerance on its probability to move a moment a long way.
    /// </summary>
    public double ColumnScale(Atom atom) => scalesByGroup[atom.Group][atom.Scenario];

    /// <summary>A scenario of value +∞ may be added only if it cannot occur, which makes its cost irrelevant.</summary>
    public void Add(Atom atom)
    {
        if (Holds(atom.Scenario, atom.Group))
            return;
        var moments = set.Rows.Select((row, i) => (i, row.For(atom.Group).At(atom.Scenario)));
        (int Row, double Value)[] entries = [.. moments, (set.Rows.Length + atom.Group, 1)];
        var largest = entries.Max(entry => Math.Abs(entry.Value));
        var scale = largest > LargestEntry ? largest / LargestEntry : 1;
        scalesByGroup[atom.Group][atom.Scenario] = scale;
        columns.Add(atom);
        var scaled = entries.Select(entry => (entry.Row, entry.Value / scale));
        program.AddColumn(0, double.PositiveInfinity, Cost(atom), scaled);
    }

    public void RestrictSelectors(double[] lower, double[] upper)
    {
        for (var z = 0; z < lower.Length; z++)
            program.SetBounds(z, lower[z], upper[z]);
    }

    /// <summary>
    /// The optimum, or null when there is no distribution. In repair mode the value is minus the violation.
    /// </summary>
    public DistributionLpSolution? Solve(bool repair, Deadline deadline)
    {
        if (repair != isRepairing)
            SwitchMode();
        var result = program.Solve(new ProgramLimits(deadline)).OrThrow("the pricing master");
        if (result.Status != SolveStatus.Optimal)
            return null;

        // The program minimises, and has no duals if its selectors are integers.
        var duals = Array.ConvertAll(result.Duals ?? new double[program.RowCount], dual => -dual);
        var selectors = result.Point[..set.SelectorCount];
        return new DistributionLpSolution(
            Value: -result.Objective,
            Probabilities: [.. columns.Select((atom, j) => result.Point[firstScenario + j] / ColumnScale(atom))],
            Selection: [.. selectors.Select((value, z) => Math.Clamp(value, program.Lower[z], program.Upper[z]))],
            GroupPrices: duals[set.Rows.Length..],
            Multipliers: duals[..set.Rows.Length]
        );
    }

    public void Dispose() => program.Dispose();

    /// <summary>Adds a row with the columns of its violation, which stay at zero outside repair mode.</summary>
    private void AddCondition(MomentRow row)
    {
        var excess = program.AddColumn(0, 0);
        var form = new LinearForm(row.Selectors).Add(excess, -1);
        if (row.IsEquality)
        {
            var shortfall = program.AddColumn(0, 0);
            program.AddRow(form.Add(shortfall, 1), row.Bound, row.Bound);
        }
        else
        {
            program.AddAtMost(form, row.Bound);
        }
    }

    private void SwitchMode()
    {
        isRepairing = !isRepairing;
        for (var violation = set.SelectorCount; violation < firstScenario; violation++)
        {
            program.SetBounds(violation, 0, isRepairing ? double.PositiveInfinity : 0);
            program.SetCost(violation, isRepairing ? 1 : 0);
        }

        foreach (var (j, atom) in columns.Index())
            program.SetCost(firstScenario + j, Cost(atom));
    }

    private double Cost(Atom atom) =>
        isRepairing || double.IsInfinity(atom.Value) ? 0 : -atom.Value / ColumnScale(atom);
}
