namespace ResearchKit;

/// <summary>
/// Lu and Zeng's finite nonconvex program (22), in the positions ξ_j and probabilities p_j of m + 1 scenarios for m
/// conditions. A Wasserstein ball has m + 1 for each sample (Proposition 19), and selectors stay binary (Corollary 20).
/// Each p_j · Q(ξ_j) is the dual of the recourse LP scaled by p_j, which needs Q to be finite.
/// </summary>
internal sealed class FiniteProgram
{
    private const int MostCandidates = 100_000;

    private readonly MathProgram program;
    private readonly AmbiguitySet set;
    private readonly RecourseFunction function;
    private readonly Dictionary<int, (double Least, double Most)>? ranges;
    private readonly QuadraticForm objective;
    private readonly LinearForm[] moments;
    private readonly List<(int Group, int Probability, int[] Scenario)> atoms = [];

    public FiniteProgram(MathProgram program, AmbiguitySet set, RecourseFunction function)
    {
        this.program = program;
        this.set = set;
        this.function = function;
        for (var z = 0; z < set.SelectorCount; z++)
            program.AddColumn(0, 1, 0, integer: true);
        objective = new QuadraticForm(program);
        ranges = SensitivityRanges();
        moments = [.. set.Rows.Select(row => new LinearForm(row.Selectors))];

        var conditionCount = set.Rows.Count(row => row.Functions.Any(moment => moment.Spread(set.Support) > 0));
        for (var g = 0; g < set.GroupCount; g++)
            AddGroup(g, conditionCount + 1);
        foreach (var (row, moment) in set.Rows.Zip(moments))
            program.AddRow(moment, row.IsEquality ? row.Bound : double.NegativeInfinity, row.Bound);
        objective.Maximise();
    }

    /// <summary>The selectors of a solution.</summary>
    public double[] Selection(double[] values) => SelectorSearch.Rounded(values[..set.SelectorCount]);

    /// <summary>The scenarios to which a solution gives a probability.</summary>
    public IEnumerable<Atom> Atoms(double[] values) =>
        atoms
            .Where(atom => values[atom.Probability] > Tolerances.ProgramProbability)
            .Select(atom => new Atom(set.Support.Read(values, atom.Scenario), atom.Group, 0));

    /// <summary>
    /// SCIP needs the sensitivities bounded. Where the duals do not bound them, the gradients at the points that can
    /// carry a worst distribution do: such bounds lower Q elsewhere at most, and so leave the optimum as it is.
    /// </summary>
    private Dictionary<int, (double Least, double Most)>? SensitivityRanges()
    {
        var ofDuals = DualRecourse.Ranges(function, set.Support);
        if (
            ofDuals is null
            || !function.Recourse.IsConvex
            || ofDuals.Values.All(range => double.IsFinite(range.Most - range.Least))
        )
            return ofDuals;
        if (set.Candidates(isRecourseConvex: true, MostCandidates) is not { } candidates)
            return ofDuals;

        var tangents = function.Tangents([.. candidates.Select(atom => atom.Scenario)]);
        double[][] gradients =
        [
            .. tangents.Where(tangent => double.IsFinite(tangent.Value)).Select(tangent => tangent.Gradient),
        ];
        return ofDuals.Keys.ToDictionary(
            k => k,
            k => (gradients.Min(gradient => gradient[k]), gradients.Max(gradient => gradient[k]))
        );
    }

    /// <summary>The scenarios are interchangeable, so they are ordered by probability, which bounds each.</summary>
    private void AddGroup(int group, int atomCount)
    {
        int[] probabilities =
        [
            .. Enumerable
                .Range(0, atomCount)
                .Select(j => program.AddColumn(j == 0 ? 1.0 / atomCount : 0, 1.0 / (j + 1))),
        ];
        program.AddRow(new LinearForm([.. probabilities.Select(column => (column, 1.0))]), 1, 1);
        foreach (var (j, probability) in probabilities.Index())
        {
            if (j > 0)
                program.AddAtLeast(new LinearForm((probabilities[j - 1], 1), (probability, -1)), 0);
            AddAtom(group, probability);
        }
    }

    /// <summary>Adds a scenario, with p·ψ(ξ) in each moment and p·Q(ξ) in the objective.</summary>
    private void AddAtom(int group, int probability)
    {
        var support = set.Support;
        var weight = 1.0 / set.GroupCount;
        var (firstColumn, firstRow) = (program.ColumnCount, program.RowCount);
        var scenario = support.AddTo(program);
        LinearForm[] functions =
        [
            .. set.Rows.Select(row => row.For(group).AddTo(program, scenario, support, row.IsEquality)),
        ];
        var weighted = new Perspective(program, probability, firstColumn, firstRow, scenario);
        foreach (var (moment, psi) in moments.Zip(functions))
            moment.Add(weighted.Of(psi.Terms), weight);

        var dual = new DualRecourse(program, function.AtPlan, support, support.Least, probability, scenario);
        objective.Linear.Add(dual.AtReference, weight);
        foreach (var (k, sensitivity) in dual.Sensitivities)
        {
            var range = ranges?[k] ?? (double.NegativeInfinity, double.PositiveInfinity);
            var product = AddProduct(sensitivity, range, probability, scenario[k], weighted[scenario[k]]);
            objective.Add(product, weight).Add(sensitivity, -weight * support.Least[k]);
        }

        atoms.Add((group, probability, scenario));
    }

    /// <summary>A column at most g·ξ, with McCormick's bounds for g within p times its range.</summary>
    private int AddProduct(
        int sensitivity,
        (double Least, double Most) range,
        int probability,
        int value,
        int weightedValue
    )
    {
        var product = program.AddFreeColumn();
        program.SetBounds(sensitivity, Math.Min(0, range.Least), Math.Max(0, range.Most));
        new QuadraticForm(program)
            .AddProduct(sensitivity, value, 1)
            .Add(product, -1)
            .AddAsRow(0, double.PositiveInfinity);

        void AddEnvelope(double slope, double end, int sign)
        {
            if (double.IsInfinity(slope))
                return;
            program.AddAtMost(new LinearForm((sensitivity, sign), (probability, -sign * slope)), 0);
            program.AddAtMost(
                new LinearForm((product, 1), (weightedValue, -slope), (probability, slope * end), (sensitivity, -end)),
                0
            );
        }

        AddEnvelope(range.Most, program.Lower[value], sign: 1);
        AddEnvelope(range.Least, program.Upper[value], sign: -1);
        return product;
    }
}
