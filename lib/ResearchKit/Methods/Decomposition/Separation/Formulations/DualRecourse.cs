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
        (this.program, this.reference) = (program, reference);
        var model = recourse.Model;
        var active = recourse.Active.Where(k => support.Varies[k]).ToHashSet();
        Duals =
        [
            .. model.RecourseRows.Select(row =>
                program.AddColumn(row.IsEquality ? double.NegativeInfinity : 0, double.PositiveInfinity)
            ),
        ];
        QuadraticForm[] reducedCosts = [.. model.Recourse.Select(_ => new QuadraticForm(program))];
        var slopes = new SortedDictionary<int, LinearForm>();

        void AddRow(ModelRow row, UncertainNumber side, int multiplier, double sign)
        {
            AtReference.Add(multiplier, side.At(reference));
            foreach (var (k, slope) in side.Slopes.Where(term => active.Contains(term.Index)))
                (slopes.GetValueOrDefault(k) ?? (slopes[k] = new LinearForm())).Add(multiplier, slope);
            foreach (var (column, value) in row.Recourse)
            {
                reducedCosts[column]
                    .Add(
                        multiplier,
                        sign
                            * (
                                value.Constant
                                + value.Slopes.Sum(term =>
                                    active.Contains(term.Index) ? 0 : term.Slope * reference[term.Index]
                                )
                            )
                    );
                foreach (var (k, slope) in value.Slopes.Where(term => active.Contains(term.Index)))
                    reducedCosts[column].AddProduct(multiplier, scenario![k], sign * slope);
            }
        }

        AddRow(model.RecourseCost, recourse.Offset, scale, 1);
        for (var r = 0; r < Duals.Length; r++)
            AddRow(model.RecourseRows[r], recourse.Sides[r], Duals[r], -1);
        foreach (var (variable, reducedCost) in model.Recourse.Zip(reducedCosts))
            AddReducedCostRow(variable, reducedCost);
        foreach (var (k, slope) in slopes)
        {
            Sensitivities[k] = program.AddFreeColumn();
            program.AddRow(slope.Add(Sensitivities[k], -1), 0, 0);
        }
    }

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
        var (recourse, context) = (function.AtPlan, function.Recourse.Context);
        if (recourse.Model.RecourseRows.Any(row => CompiledModel.HasUncertainRecourse(row, support.Varies)))
            return null;
        using var program = context.NewProgram("the bounds on the duals");
        int[] scenario = [.. support.Least.Select((least, k) => program.AddColumn(least, support.Most[k]))];
        var dual = new DualRecourse(program, recourse, support, support.Least, program.AddColumn(1, 1), scenario);
        return dual.Sensitivities.ToDictionary(
            pair => pair.Key,
            pair =>
            {
                var (least, most) = (
                    context.Least(program, new((pair.Value, 1))),
                    -context.Least(program, new((pair.Value, -1)))
                );
                return (Math.Min(least, most), Math.Max(least, most));
            }
        );
    }

    /// <summary>Adds the whole dual objective, with its products, to a form.</summary>
    public void AddObjective(QuadraticForm objective, int[] scenario)
    {
        objective.Linear.Add(AtReference);
        foreach (var (k, sensitivity) in Sensitivities)
            objective.AddProduct(sensitivity, scenario[k], 1).Add(sensitivity, -reference[k]);
    }

    /// <summary>
    /// A nonzero bound on a variable gets a multiplier; a zero bound only turns the equality into an inequality.
    /// </summary>
    private void AddReducedCostRow(Symbol variable, QuadraticForm reducedCost)
    {
        foreach (
            var (bound, sign) in new[] { (variable.Lower, 1.0), (variable.Upper, -1.0) }.Where(side =>
                double.IsFinite(side.Item1) && side.Item1 != 0
            )
        )
        {
            var multiplier = program.AddColumn(0, double.PositiveInfinity);
            reducedCost.Add(multiplier, -sign);
            AtReference.Add(multiplier, sign * bound);
        }

        reducedCost.AddAsRow(
            variable.Upper == 0 ? double.NegativeInfinity : 0,
            variable.Lower == 0 ? double.PositiveInfinity : 0
        );
    }
}
