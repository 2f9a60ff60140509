namespace ResearchKit;

/// <summary>
/// Lu and Zeng's Oracle-1: the finite nonconvex program (22) in the positions and probabilities of m + 1 scenarios,
/// for m conditions. A Wasserstein ball has m + 1 for each sample (Proposition 19), and selectors stay binary
/// (Corollary 20). Each p_j · Q(ξ_j) is the dual of the recourse LP scaled by p_j, which needs Q to be finite.
/// </summary>
internal static class FiniteProgramOracle
{
    /// <param name="generation">Re-weighs the program's scenarios with exact values of Q.</param>
    /// <param name="function">Q.</param>
    /// <param name="tolerance">The gap at which SCIP stops.</param>
    /// <param name="onStop">Receives the bounds reached if the deadline passes.</param>
    public static Finding? Solve(ColumnGeneration generation, RecourseFunction function, Tolerance tolerance, Action<Finding> onStop)
    {
        var (set, context) = (generation.Set, generation.Context);
        generation.RestrictSelectors(set.Member.Selection, set.Member.Selection);
        if (generation.Restricted() is not { IsFeasible: true } start)
            return generation.Restricted();
        using var program = new MathProgram(context.Solver);
        var atoms = Formulate(program, set, function);
        var result = program.Solve(new ProgramLimits(context.Deadline, tolerance.Relative / 2, tolerance.At(start.Value) / 2) { FeasibilityTolerance = 1e-7 });
        var isStopped = result.Status is SolveStatus.LimitReached or SolveStatus.Cancelled;
        if (!isStopped)
            result.OptimalOrThrow("Oracle-1's program");

        var (deadline, best) = (context.Deadline, start);
        if (result.Values is { } values)
        {
            // These few LPs turn SCIP's incumbent into a valid distribution, which is worth running past a limit for.
            context.Deadline = isStopped ? default : deadline;
            double[] selection = [.. values[..set.SelectorCount].Select(value => Math.Round(value) + 0.0)];
            generation.RestrictSelectors(selection, selection);
            generation.Add(atoms.Where(atom => values[atom.Probability] > 1e-9).Select(atom => new Atom(set.Support.Read(values, atom.Scenario), atom.Group, 0)));
            best = generation.Restricted() is { } found && found.Value >= start.Value ? found : start;
            context.Deadline = deadline;
        }

        best = best with { Bound = Math.Max(-result.Bound, best.Value) };
        if (!isStopped)
            return best;
        onStop(best);
        throw new OperationCanceledException();
    }

    private static List<(int Group, int Probability, int[] Scenario)> Formulate(MathProgram program, AmbiguitySet set, RecourseFunction function)
    {
        for (var z = 0; z < set.SelectorCount; z++)
            program.AddColumn(0, 1, 0, integer: true);
        var (atoms, objective, weight) = (new List<(int, int, int[])>(), new QuadraticForm(program), 1.0 / set.GroupCount);
        var ranges = DualRecourse.Ranges(function, set.Support);
        QuadraticForm[] moments = [.. set.Rows.Select(_ => new QuadraticForm(program))];
        var perGroup = 1 + set.Rows.Count(row => row.Functions.Any(moment => moment.Spread(set.Support) > 0));
        for (var g = 0; g < set.GroupCount; g++)
        {
            int[] probabilities = [.. Enumerable.Range(0, perGroup).Select(j => program.AddColumn(j == 0 ? 1.0 / perGroup : 0, 1.0 / (j + 1)))];
            program.AddRow(new LinearForm([.. probabilities.Select(column => (column, 1.0))]), 1, 1);
            foreach (var (j, probability) in probabilities.Index())
            {
                // The scenarios are interchangeable, so order them by probability.
                if (j > 0)
                    program.AddAtLeast(new LinearForm((probabilities[j - 1], 1), (probability, -1)), 0);
                var scenario = set.Support.AddTo(program);
                var dual = new DualRecourse(program, function.AtPlan, set.Support.Least, probability, scenario);
                foreach (var (k, column) in ranges is null ? [] : dual.Sensitivities)
                    program.SetBounds(column, Math.Min(0, ranges![k].Least * program.Upper[probability]), Math.Max(0, ranges[k].Most * program.Upper[probability]));
                dual.AddObjective(objective, scenario, weight);
                foreach (var (row, moment) in set.Rows.Zip(moments))
                {
                    foreach (var (column, value) in row.For(g).AddTo(program, scenario, set.Support, row.IsEquality).Merged())
                        moment.AddProduct(column, probability, weight * value);
                }

                atoms.Add((g, probability, scenario));
            }
        }

        foreach (var (row, moment) in set.Rows.Zip(moments))
        {
            moment.Linear.Add(new LinearForm(row.Selectors));
            moment.AddAsRow(row.IsEquality ? row.Bound : double.NegativeInfinity, row.Bound);
        }

        objective.Maximise();
        return atoms;
    }
}
