namespace ResearchKit;

/// <summary>
/// Lu and Zeng's pricing master (10), (28) and (34): the worst distribution on the scenarios found so far. When they
/// support no distribution of the set, a repair mode minimises the violation of the conditions instead.
/// </summary>
internal sealed class DistributionLp : IDisposable
{
    private readonly AmbiguitySet set;
    private readonly MathProgram program;
    private readonly int firstScenario;
    private readonly Dictionary<double[], double>[] leverages;
    private readonly List<Atom> columns = [];
    private bool isRepairing;

    public DistributionLp(AmbiguitySet set, SolveContext context, bool integerSelectors = false)
    {
        (this.set, program) = (set, context.NewProgram("the worst distribution"));
        leverages =
        [
            .. Enumerable
                .Range(0, set.GroupCount)
                .Select(_ => new Dictionary<double[], double>(ScenarioComparer.Instance)),
        ];
        for (var z = 0; z < set.SelectorCount; z++)
            program.AddColumn(0, 1, 0, integerSelectors);
        foreach (var row in set.Rows)
        {
            var form = new LinearForm(row.Selectors).Add(program.AddColumn(0, 0), -1);
            program.AddRow(
                row.IsEquality ? form.Add(program.AddColumn(0, 0), 1) : form,
                row.IsEquality ? row.Bound : double.NegativeInfinity,
                row.Bound
            );
        }

        for (var g = 0; g < set.GroupCount; g++)
            program.AddRow(new LinearForm(), Weight, Weight);
        firstScenario = program.ColumnCount;
    }

    public IReadOnlyList<Atom> Columns => columns;

    /// <summary>The probability of each group.</summary>
    public double Weight => 1.0 / set.GroupCount;

    public bool Holds(double[] scenario, int group) => leverages[group].ContainsKey(scenario);

    /// <summary>
    /// What a column is divided by to keep its entries moderate. A remote scenario would otherwise use the LP's
    /// tolerance on its probability to move a moment a long way.
    /// </summary>
    public double Leverage(Atom atom) => leverages[atom.Group][atom.Scenario];

    /// <summary>A scenario of value +∞ may be added only if it cannot occur, which makes its cost irrelevant.</summary>
    public void Add(Atom atom)
    {
        if (Holds(atom.Scenario, atom.Group))
            return;
        (int Row, double Value)[] entries =
        [
            .. set.Rows.Select((row, i) => (i, row.For(atom.Group).At(atom.Scenario))),
            (set.Rows.Length + atom.Group, 1),
        ];
        var leverage = leverages[atom.Group][atom.Scenario] = entries.Max(entry => Math.Abs(entry.Value))
            is > 1e3
                and var largest
            ? largest / 1e3
            : 1;
        columns.Add(atom);
        program.AddColumn(
            0,
            double.PositiveInfinity,
            Cost(atom),
            entries.Select(entry => (entry.Row, entry.Value / leverage))
        );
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
        {
            isRepairing = repair;
            for (var j = set.SelectorCount; j < firstScenario; j++)
            {
                program.SetBounds(j, 0, repair ? double.PositiveInfinity : 0);
                program.SetCost(j, repair ? 1 : 0);
            }

            foreach (var (i, atom) in columns.Index())
                program.SetCost(firstScenario + i, Cost(atom));
        }

        var result = program.Solve(new ProgramLimits(deadline)).OrThrow("the pricing master");
        if (result.Status != SolveStatus.Optimal)
            return null;
        double[] prices = [.. (result.Duals ?? new double[program.RowCount]).Select(dual => -dual)];
        return new DistributionLpSolution(
            -result.Objective,
            [.. columns.Select((atom, j) => result.Point[firstScenario + j] / Leverage(atom))],
            [
                .. result
                    .Point[..set.SelectorCount]
                    .Select((value, z) => Math.Clamp(value, program.Lower[z], program.Upper[z])),
            ],
            prices[set.Rows.Length..],
            prices[..set.Rows.Length]
        );
    }

    public void Dispose() => program.Dispose();

    private double Cost(Atom atom) => isRepairing || double.IsInfinity(atom.Value) ? 0 : -atom.Value / Leverage(atom);
}
