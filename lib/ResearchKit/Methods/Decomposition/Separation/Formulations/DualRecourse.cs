namespace ResearchKit;

/// <summary>
/// The dual of the recourse LP inside a program, scaled by a column λ ≥ 0. Where Q is finite,
/// λ·Q(ξ) = max of <see cref="AtReference"/> + Σ_k g_k (ξ_k − reference_k), with one sensitivity g_k for each
/// uncertain value rather than a product for each dual.
/// </summary>
internal sealed class DualRecourse
{
    private readonly MathProgram program;
    private readonly double[] reference;
    private readonly int[]? scenario;

    // The coordinates that vary over the support and can change Q.
    private readonly HashSet<int> active;

    // While the rows are added: each variable's reduced cost, and what each sensitivity equals.
    private readonly QuadraticForm[] reducedCosts;
    private readonly SortedDictionary<int, LinearForm> sensitivityForms = [];

    /// <param name="program">Receives the columns and rows.</param>
    /// <param name="recourse">The primal.</param>
    /// <param name="support">
    /// The set. A member of a union may fix a coordinate that varies over the union, and that one gets no sensitivity.
    /// </param>
    /// <param name="reference">A point of the support, which also supplies its fixed coordinates.</param>
    /// <param name="scale">The column λ.</param>
    /// <param name="scenario">The columns of ξ, needed only if ξ multiplies recourse variables.</param>
    public DualRecourse(
        MathProgram program,
        RecourseAtPlan recourse,
        UncertaintySet support,
        double[] reference,
        int scale,
        int[]? scenario
    )
    {
        this.program = program;
        this.reference = reference;
        this.scenario = scenario;
        var model = recourse.Model;
        active = [.. recourse.Active.Where(k => support.Varies[k])];
        reducedCosts = [.. model.Recourse.Select(_ => new QuadraticForm(program))];
        Duals = [.. model.RecourseRows.Select(AddDual)];

        AddPrimalRow(model.RecourseCost, recourse.Offset, scale, sign: 1);
        for (var r = 0; r < Duals.Length; r++)
            AddPrimalRow(model.RecourseRows[r], recourse.Sides[r], Duals[r], sign: -1);
        foreach (var (variable, reducedCost) in model.Recourse.Zip(reducedCosts))
            AddReducedCostRow(variable, reducedCost);
        foreach (var (k, form) in sensitivityForms)
        {
            Sensitivities[k] = program.AddFreeColumn();
            program.AddRow(form.Add(Sensitivities[k], -1), 0, 0);
        }
    }

    /// <summary>The column of each recourse row's dual.</summary>
    public int[] Duals { get; }

    /// <summary>The dual objective at the reference point.</summary>
    public LinearForm AtReference { get; } = new();

    /// <summary>The column g_k of each coordinate that reaches a right-hand side or the objective's constant.</summary>
    public SortedDictionary<int, int> Sensitivities { get; } = [];

    /// <summary>
    /// The range of each sensitivity over all dual solutions with λ = 1, found by LP. An end is infinite where none
    /// exists. Null when uncertain recourse coefficients make the duals' set nonconvex.
    /// </summary>
    public static Dictionary<int, (double Least, double Most)>? Ranges(
        RecourseFunction function,
        UncertaintySet support
    )
    {
        var recourse = function.AtPlan;
        var context = function.Recourse.Context;
        if (recourse.Model.RecourseRows.Any(row => CompiledModel.HasUncertainRecourse(row, support.Varies)))
            return null;
        using var program = context.NewProgram("the bounds on the duals");
        int[] scenario = [.. support.Least.Select((least, k) => program.AddColumn(least, support.Most[k]))];
        var dual = new DualRecourse(program, recourse, support, support.Least, program.AddColumn(1, 1), scenario);
        var ranges = new Dictionary<int, (double Least, double Most)>();
        foreach (var (k, sensitivity) in dual.Sensitivities)
        {
            var least = context.Least(program, new LinearForm((sensitivity, 1)));
            var most = -context.Least(program, new LinearForm((sensitivity, -1)));

            // Rounding can cross the ends of a range that is one point.
            ranges[k] = (Math.Min(least, most), Math.Max(least, most));
        }

        return ranges;
    }

    /// <summary>Adds the whole dual objective, with its products, to a form.</summary>
    public void AddObjective(QuadraticForm objective, int[] scenario)
    {
        objective.Linear.Add(AtReference);
        foreach (var (k, sensitivity) in Sensitivities)
            objective.AddProduct(sensitivity, scenario[k], 1).Add(sensitivity, -reference[k]);
    }

    private int AddDual(ModelRow row) =>
        program.AddColumn(row.IsEquality ? double.NegativeInfinity : 0, double.PositiveInfinity);

    /// <summary>Enters a row of the primal, or its cost, times its multiplier.</summary>
    private void AddPrimalRow(ModelRow row, UncertainNumber side, int multiplier, double sign)
    {
        AtReference.Add(multiplier, side.At(reference));
        foreach (var (k, slope) in side.Slopes.Where(term => active.Contains(term.Index)))
        {
            if (!sensitivityForms.TryGetValue(k, out var form))
                sensitivityForms[k] = form = new LinearForm();
            form.Add(multiplier, slope);
        }

        foreach (var (column, coefficient) in row.Recourse)
        {
            reducedCosts[column].Add(multiplier, sign * CertainPart(coefficient));
            foreach (var (k, slope) in coefficient.Slopes.Where(term => active.Contains(term.Index)))
                reducedCosts[column].AddProduct(multiplier, scenario![k], sign * slope);
        }
    }

    /// <summary>A coefficient without its active coordinates, and with the others at the reference point.</summary>
    private double CertainPart(UncertainNumber number) =>
        number.Constant
        + number.Slopes.Sum(term => active.Contains(term.Index) ? 0 : term.Slope * reference[term.Index]);

    /// <summary>
    /// A nonzero bound on a variable gets a multiplier; a zero bound only turns the equality into an inequality.
    /// </summary>
    private void AddReducedCostRow(Symbol variable, QuadraticForm reducedCost)
    {
        void AddBound(double bound, double sign)
        {
            if (!double.IsFinite(bound) || bound == 0)
                return;
            var multiplier = program.AddColumn(0, double.PositiveInfinity);
            reducedCost.Add(multiplier, -sign);
            AtReference.Add(multiplier, sign * bound);
        }

        AddBound(variable.Lower, 1);
        AddBound(variable.Upper, -1);
        var least = variable.Upper == 0 ? double.NegativeInfinity : 0;
        var most = variable.Lower == 0 ? double.PositiveInfinity : 0;
        reducedCost.AddAsRow(least, most);
    }
}
