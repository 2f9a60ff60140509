namespace ResearchKit;

/// <summary>
/// What every pricing program shares. Its objective is the dual objective − λ·(Threshold + Price(ξ)).
/// </summary>
internal sealed record PricingParts(
    MathProgram Program,
    DualRecourse Dual,
    int Scale,
    MomentFunction Price,
    double Threshold
)
{
    /// <summary>The form factor·g_k − charge·λ, with its range.</summary>
    public (LinearForm Form, double Least, double Most) Gain(int k, double factor, double charge)
    {
        var form = new LinearForm((Scale, -charge));
        if (Dual.Sensitivities.TryGetValue(k, out var sensitivity))
            form.Add(sensitivity, factor);
        var (least, most) = Range(form);
        return (form, least, most);
    }

    /// <summary>What a move of ξ adds to the objective, under a linear price.</summary>
    public LinearForm GainAlong((int Coordinate, double Step)[] steps) =>
        steps.Aggregate(new LinearForm(), (sum, at) =>
            sum.Add(Gain(at.Coordinate, at.Step, at.Step * Price.Slope[at.Coordinate]).Form)
        );

    /// <summary>The range that the columns' bounds allow a form.</summary>
    public (double Least, double Most) Range(LinearForm form)
    {
        double Extreme(Func<double, double, double> pick) =>
            form.Merged()
                .Sum(term => pick(term.Value * Program.Lower[term.Column], term.Value * Program.Upper[term.Column]));
        return (Extreme(Math.Min), Extreme(Math.Max));
    }

    /// <summary>The objective's value if ξ stayed at the dual's reference point.</summary>
    public QuadraticForm ObjectiveAt(double[] reference)
    {
        var objective = new QuadraticForm(Program).Add(Scale, -Threshold - Price.At(reference));
        objective.Linear.Add(Dual.AtReference);
        return objective;
    }
}

/// <summary>One way to state the products of sensitivities and ξ.</summary>
internal interface IPricingFormulation
{
    double[] Read(double[] values);

    /// <summary>Cuts off one point, if the formulation has a way to.</summary>
    bool TryExclude(double[] point);
}

/// <summary>A binary for each level of a grid, and one linearised product with each.</summary>
internal sealed class GridFormulation : IPricingFormulation
{
    private readonly MathProgram program;
    private readonly VertexGrid grid;
    private readonly List<(int Coordinate, double Value, int Column)> choices = [];

    public GridFormulation(PricingParts parts, VertexGrid grid)
    {
        (program, this.grid) = (parts.Program, grid);
        var (objective, surcharges) = (parts.ObjectiveAt(grid.Origin), grid.Surcharges(parts.Price));
        LinearForm[] budgets = [.. grid.Limits.Select(_ => new LinearForm())];
        foreach (var (k, levels) in grid.Levels.Index())
        {
            var taken = new LinearForm();
            for (var level = 1; level < levels.Length; level++)
            {
                var (gain, least, most) = parts.Gain(k, levels[level].Value - levels[0].Value, surcharges[k][level]);
                var (chosen, product) = (
                    program.AddColumn(0, 1, 0, integer: true),
                    program.AddColumn(Math.Min(least, 0), Math.Max(most, 0))
                );
                program.AddAtMost(new LinearForm((product, 1), (chosen, -most)), 0);
                program.AddAtMost(new LinearForm((product, 1), (chosen, -least)).Add(gain, -1), -least);
                objective.Add(product, 1);
                taken.Add(chosen, 1);
                choices.Add((k, levels[level].Value, chosen));
                if (levels[level].Budget >= 0)
                    budgets[levels[level].Budget].Add(chosen, 1);
            }

            if (levels.Length > 2)
                program.AddAtMost(taken, 1);
        }

        foreach (var (spent, limit) in budgets.Zip(grid.Limits))
            program.AddAtMost(spent, limit);
        objective.Maximise();
    }

    public double[] Read(double[] values)
    {
        var point = grid.Origin;
        foreach (var choice in choices.Where(choice => values[choice.Column] > 0.5))
            point[choice.Coordinate] = choice.Value;
        return point;
    }

    public bool TryExclude(double[] point)
    {
        if (point.Where((value, k) => grid.Levels[k].All(level => level.Value != value)).Any())
            return false;
        var differences = new LinearForm([
            .. choices.Select(choice => (choice.Column, point[choice.Coordinate] == choice.Value ? -1.0 : 1)),
        ]);
        program.AddAtLeast(differences, 1 - differences.Terms.Count(term => term.Value < 0));
        return true;
    }
}

/// <summary>
/// Replaces max over the polyhedron of v·ξ, for v = g − λ·slope, by its optimality conditions with a binary for each
/// row. A row's multiplier times its slack at any point is at most the variation of v·ξ, which bounds the multiplier.
/// </summary>
internal sealed class PolyhedronFormulation : IPricingFormulation
{
    private readonly PolyhedronSet polyhedron;
    private readonly int[] scenario;

    public PolyhedronFormulation(PricingParts parts, PolyhedronSet polyhedron, int[] scenario, double[] reference)
    {
        (this.polyhedron, this.scenario) = (polyhedron, scenario);
        var objective = parts.ObjectiveAt(reference);
        objective.Linear.Add(
            AddRise(
                parts.Program,
                polyhedron,
                scenario,
                reference,
                [.. reference.Select((_, k) => parts.Gain(k, 1, parts.Price.Slope[k]))]
            )
        );
        objective.Maximise();
    }

    public double[] Read(double[] values) => polyhedron.Read(values, scenario);

    public bool TryExclude(double[] point) => false;

    /// <summary>
    /// A form equal to the greatest v·(point − reference), where the gains give v and the columns hold the point.
    /// </summary>
    public static LinearForm AddRise(
        MathProgram program,
        PolyhedronSet polyhedron,
        int[] scenario,
        double[] reference,
        (LinearForm Form, double Least, double Most)[] gains
    )
    {
        var variation = gains
            .Select((gain, k) => Math.Max(-gain.Least, gain.Most) * (polyhedron.Most[k] - polyhedron.Least[k]))
            .Sum();
        var (rise, envelope) = (new LinearForm(), new LinearForm());
        foreach (var (k, (form, least, most)) in gains.Index())
        {
            // McCormick's bounds on v_k (ξ_k − reference_k) are redundant, but without them the relaxation is useless.
            var (product, down, up) = (
                program.AddFreeColumn(),
                polyhedron.Least[k] - reference[k],
                polyhedron.Most[k] - reference[k]
            );
            program.AddAtMost(
                new LinearForm((product, 1), (scenario[k], -most)).Add(form, -down),
                -most * polyhedron.Least[k]
            );
            program.AddAtMost(
                new LinearForm((product, 1), (scenario[k], -least)).Add(form, -up),
                -least * polyhedron.Most[k]
            );
            envelope.Add(product, 1);
        }

        foreach (var (row, slack) in polyhedron.Rows.Zip(polyhedron.GreatestSlacks))
        {
            var multiplier = program.AddColumn(0, double.PositiveInfinity);
            foreach (var (k, value) in row.Normal.Index())
                gains[k].Form.Add(multiplier, -value);
            if (slack <= 1e-9 * (1 + Math.Abs(row.Side)))
                continue;
            var isTight = program.AddColumn(0, 1, 0, integer: true);
            rise.Add(multiplier, Math.Max(0, row.SlackAt(reference)));
            program.AddAtMost(new LinearForm((multiplier, slack), (isTight, -variation)), 0);
            program.AddAtLeast(new LinearForm([(isTight, -slack), .. scenario.Zip(row.Normal)]), row.Side - slack);
        }

        foreach (var (form, _, _) in gains)
            program.AddRow(form, 0, 0);
        program.AddAtLeast(envelope.Add(rise, -1), 0);
        return rise;
    }
}

/// <summary>
/// The products as they stand, for SCIP's spatial branching. It is valid for any support, price and recourse, and is
/// an LP when only the recourse costs are uncertain.
/// </summary>
internal sealed class BilinearFormulation : IPricingFormulation
{
    private readonly MathProgram program;
    private readonly UncertaintySet support;
    private readonly int[] scenario;

    public BilinearFormulation(PricingParts parts, UncertaintySet support, int[] scenario)
    {
        (program, this.support, this.scenario) = (parts.Program, support, scenario);
        var objective = new QuadraticForm(program).Add(parts.Scale, -parts.Threshold);
        parts.Dual.AddObjective(objective, scenario);
        foreach (var (column, value) in parts.Price.AddTo(program, scenario, support, isExact: false).Merged())
            objective.AddProduct(column, parts.Scale, -value);
        objective.Maximise();
    }

    /// <summary>
    /// Keeps only proofs of a violation, scaled up until some multiplier meets its bound. The zero proof fits every ξ,
    /// and spatial branching would otherwise have to rule out its neighbourhood all over the support.
    /// </summary>
    public void RequireViolation(IEnumerable<(int Column, bool IsUpper)> faces, double least)
    {
        program.AddAtMost(new LinearForm([.. program.Cost.Index()]), -least);
        var met = new LinearForm();
        foreach (var (column, isUpper) in faces)
        {
            var (isMet, lower, upper) = (
                program.AddColumn(0, 1, 0, integer: true),
                program.Lower[column],
                program.Upper[column]
            );
            program.AddAtLeast(
                new LinearForm((column, isUpper ? 1 : -1), (isMet, lower - upper)),
                isUpper ? lower : -upper
            );
            met.Add(isMet, 1);
        }

        program.AddRow(met, 1, 1);
    }

    public double[] Read(double[] values) => support.Read(values, scenario);

    public bool TryExclude(double[] point)
    {
        if (support is BinarySet)
            program.AddAtLeast(
                new LinearForm([.. scenario.Zip(point, (column, value) => (column, 1 - (2 * value)))]),
                1 - point.Sum()
            );
        return support is BinarySet;
    }
}
