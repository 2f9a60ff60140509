namespace ResearchKit;

/// <summary>
/// Lu and Zeng's Oracle-1: the finite nonconvex program (22) in the positions and probabilities of m + 1 scenarios,
/// for m conditions. A Wasserstein ball has m + 1 for each sample (Proposition 19), and selectors stay binary
/// (Corollary 20). Each p_j · Q(ξ_j) is the dual of the recourse LP scaled by p_j, which needs Q to be finite.
/// </summary>
internal static class FiniteProgramOracle
{
    private const int MostCandidates = 100_000;

    /// <param name="generation">Re-weighs the program's scenarios with exact values of Q.</param>
    /// <param name="function">Q.</param>
    /// <param name="tolerance">The gap at which SCIP stops.</param>
    /// <param name="onStop">Receives the bounds reached so far, in case the deadline passes.</param>
    public static Finding? Solve(
        ColumnGeneration generation,
        RecourseFunction function,
        Tolerance tolerance,
        Action<Finding> onStop
    )
    {
        var (set, context) = (generation.Set, generation.Context);
        generation.RestrictSelectors(set.Member.Selection, set.Member.Selection);
        var start = generation.Restricted();
        if (start is not { IsFeasible: true })
            return start;
        onStop(start);
        using var program = context.NewProgram("Oracle-1's program");
        var atoms = Formulate(program, set, function);
        var result = program.Solve(
            new ProgramLimits(context.Deadline, tolerance.Relative / 2, tolerance.At(start.Value) / 2)
            {
                FeasibilityTolerance = 1e-7,
            }
        );
        var isStopped = result.Status is SolveStatus.LimitReached or SolveStatus.Cancelled;
        if (!isStopped)
            result.OptimalOrThrow("Oracle-1's program");

        var (deadline, best) = (context.Deadline, start);
        if (result.Values is { } values)
        {
            // These few LPs turn SCIP's incumbent into a valid distribution, which is worth running past a limit for.
            context.Deadline = isStopped ? default : deadline;
            var selection = SelectorSearch.Rounded(values[..set.SelectorCount]);
            generation.RestrictSelectors(selection, selection);
            generation.Add(
                atoms
                    .Where(atom => values[atom.Probability] > 1e-9)
                    .Select(atom => new Atom(set.Support.Read(values, atom.Scenario), atom.Group, 0))
            );
            best = generation.Restricted() is { } found && found.Value >= start.Value ? found : start;
            context.Deadline = deadline;
        }

        best = best with { Bound = Math.Max(-result.Bound, best.Value) };
        if (!isStopped)
            return best;
        onStop(best);
        throw new OperationCanceledException();
    }

    /// <summary>
    /// SCIP needs the sensitivities bounded. Where the duals do not bound them, the gradients at the points that can
    /// carry a worst distribution do: such bounds lower Q elsewhere at most, and so leave the optimum as it is.
    /// </summary>
    private static Dictionary<int, (double Least, double Most)>? SensitivityRanges(
        AmbiguitySet set,
        RecourseFunction function
    )
    {
        var ranges = DualRecourse.Ranges(function, set.Support);
        if (
            ranges is null
            || !function.Recourse.IsConvex
            || ranges.Values.All(range => double.IsFinite(range.Most - range.Least))
            || set.Candidates(true, MostCandidates) is not { } points
        )
            return ranges;
        Tangent[] tangents =
        [
            .. function
                .Tangents([.. points.Select(atom => atom.Scenario)])
                .Where(tangent => double.IsFinite(tangent.Value)),
        ];
        return ranges.Keys.ToDictionary(
            k => k,
            k => (tangents.Min(tangent => tangent.Gradient[k]), tangents.Max(tangent => tangent.Gradient[k]))
        );
    }

    private static List<(int Group, int Probability, int[] Scenario)> Formulate(
        MathProgram program,
        AmbiguitySet set,
        RecourseFunction function
    )
    {
        for (var z = 0; z < set.SelectorCount; z++)
            program.AddColumn(0, 1, 0, integer: true);
        var (atoms, objective, weight) = (
            new List<(int, int, int[])>(),
            new QuadraticForm(program),
            1.0 / set.GroupCount
        );
        var ranges = SensitivityRanges(set, function);
        LinearForm[] moments = [.. set.Rows.Select(row => new LinearForm(row.Selectors))];
        var perGroup = 1 + set.Rows.Count(row => row.Functions.Any(moment => moment.Spread(set.Support) > 0));
        for (var g = 0; g < set.GroupCount; g++)
        {
            int[] probabilities =
            [
                .. Enumerable
                    .Range(0, perGroup)
                    .Select(j => program.AddColumn(j == 0 ? 1.0 / perGroup : 0, 1.0 / (j + 1))),
            ];
            program.AddRow(new LinearForm([.. probabilities.Select(column => (column, 1.0))]), 1, 1);
            foreach (var (j, probability) in probabilities.Index())
            {
                // The scenarios are interchangeable, so order them by probability.
                if (j > 0)
                    program.AddAtLeast(new LinearForm((probabilities[j - 1], 1), (probability, -1)), 0);
                var (firstColumn, firstRow) = (program.ColumnCount, program.RowCount);
                var scenario = set.Support.AddTo(program);
                LinearForm[] functions =
                [
                    .. set.Rows.Select(row => row.For(g).AddTo(program, scenario, set.Support, row.IsEquality)),
                ];
                var weighted = new Perspective(program, probability, firstColumn, firstRow, scenario);
                foreach (var (moment, psi) in moments.Zip(functions))
                    moment.Add(weighted.Of(psi.Terms), weight);
                var dual = new DualRecourse(
                    program,
                    function.AtPlan,
                    set.Support,
                    set.Support.Least,
                    probability,
                    scenario
                );
                objective.Linear.Add(dual.AtReference, weight);
                foreach (var (k, sensitivity) in dual.Sensitivities)
                {
                    var range = ranges?[k] ?? (double.NegativeInfinity, double.PositiveInfinity);
                    objective
                        .Add(
                            AddProduct(program, sensitivity, range, probability, scenario[k], weighted[scenario[k]]),
                            weight
                        )
                        .Add(sensitivity, -weight * set.Support.Least[k]);
                }

                atoms.Add((g, probability, scenario));
            }
        }

        foreach (var (row, moment) in set.Rows.Zip(moments))
            program.AddRow(moment, row.IsEquality ? row.Bound : double.NegativeInfinity, row.Bound);
        objective.Maximise();
        return atoms;
    }

    /// <summary>A column at most g·ξ, with McCormick's bounds for g within p times its range.</summary>
    private static int AddProduct(
        MathProgram program,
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
        foreach (
            var (slope, end, sign) in new[]
            {
                (range.Most, program.Lower[value], 1),
                (range.Least, program.Upper[value], -1),
            }.Where(side => double.IsFinite(side.Item1))
        )
        {
            program.AddAtMost(new LinearForm((sensitivity, sign), (probability, -sign * slope)), 0);
            program.AddAtMost(
                new LinearForm((product, 1), (weightedValue, -slope), (probability, slope * end), (sensitivity, -end)),
                0
            );
        }

        return product;
    }
}
