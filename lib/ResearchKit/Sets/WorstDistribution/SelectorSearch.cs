namespace ResearchKit;

/// <summary>
/// The worst-case expectation over a mixed-integer ambiguity set, Lu and Zeng's (33). Selections that leave the set
/// empty are skipped, although their section 5.2 assumes that there are none. Each search returns null if all do.
/// </summary>
internal static class SelectorSearch
{
    /// <summary>Depth-first branch and price, with the selectors relaxed in the pricing master.</summary>
    public static Finding? BranchAndPrice(ColumnGeneration generation, Tolerance tolerance, bool prove)
    {
        var count = generation.Set.SelectorCount;
        var nodes = new Stack<(double[] Lower, double[] Upper, double Value, double Bound)>();
        nodes.Push(
            (new double[count], [.. Enumerable.Repeat(1.0, count)], double.PositiveInfinity, double.PositiveInfinity)
        );
        Finding? best = null;
        var bound = double.NegativeInfinity;
        while (nodes.TryPop(out var node))
        {
            var enough = best is null ? double.NegativeInfinity : best.Value + tolerance.At(best.Value);
            if ((prove ? node.Bound : node.Value) <= enough)
            {
                bound = Math.Max(bound, node.Bound);
                continue;
            }

            generation.RestrictSelectors(node.Lower, node.Upper);
            if (generation.Run(tolerance, prove, enough) is not { } finding)
                continue;
            if (!finding.IsFeasible)
                return finding;
            var z = Array.FindIndex(finding.Selection, value => Math.Abs(value - Math.Round(value)) > 1e-9);
            if (z < 0 && (best is null || finding.Value > best.Value))
                best = finding with { Selection = Rounded(finding.Selection) };
            if (z < 0 || (prove ? finding.Bound : finding.Value) <= enough)
            {
                bound = Math.Max(bound, finding.Bound);
                continue;
            }

            foreach (var value in finding.Selection[z] > 0.5 ? [0.0, 1] : new[] { 1.0, 0 })
                nodes.Push(
                    (
                        [.. node.Lower[..z], value, .. node.Lower[(z + 1)..]],
                        [.. node.Upper[..z], value, .. node.Upper[(z + 1)..]],
                        finding.Value,
                        finding.Bound
                    )
                );
        }

        return best is null ? null : best with { Bound = bound };
    }

    /// <summary>
    /// Oracle-2^I in the hybrid form of Remark 13(ii): Oracle-2 runs at a fixed z, then the mixed-integer master (34)
    /// or the subproblem (35) proposes the next. The bilevel (35) is solved by cutting planes: the multipliers of each
    /// run bound the value at every z, as in Proposition 21, and the z with the highest bound comes next.
    /// </summary>
    public static Finding? Alternate(ColumnGeneration generation, Tolerance tolerance)
    {
        var (set, context) = (generation.Set, generation.Context);
        using var outer = context.NewProgram("the choice of selectors");
        int[] selectors =
        [
            .. Enumerable.Range(0, set.SelectorCount).Select(_ => outer.AddColumn(0, 1, 0, integer: true)),
        ];
        var ceiling = outer.AddFreeColumn(cost: -1);
        var (selection, tried) = (set.Member.Selection, new HashSet<double[]>(ScenarioComparer.Instance));
        Finding? best = null;
        var bound = double.NegativeInfinity;
        while (tried.Add(selection))
        {
            generation.RestrictSelectors(selection, selection);
            var finding = generation.Run(tolerance, prove: true);
            if (finding is { IsFeasible: false })
                return finding;

            // β·(γ(z) − γ(selection)) = rise(z) − rise(selection).
            var rise = new LinearForm([
                .. set.Rows.SelectMany(
                    (row, i) => row.Selectors.Select(term => (term.Index, -generation.Multipliers[i] * term.Value))
                ),
            ]);
            var here = rise.Terms.Sum(term => term.Value * selection[term.Column]);
            outer.AddAtLeast(
                finding is null ? rise : rise.Add(ceiling, -1),
                here + (finding is null ? generation.Violation : -finding.Bound)
            );
            outer.AddAtLeast(
                new LinearForm([.. selectors.Select(z => (z, 1 - (2 * selection[z])))]),
                1 - selection.Sum()
            );
            bound = Math.Max(bound, finding?.Bound ?? bound);
            if (finding is not null && (best is null || finding.Value > best.Value))
                best = finding with { Selection = selection };
            if (best is null)
                return null;

            var enough = best.Value + tolerance.At(best.Value);
            if (
                OnPresentColumns(generation) is { } better
                && better.Value > enough
                && !tried.Contains(Rounded(better.Selection))
            )
            {
                selection = Rounded(better.Selection);
                continue;
            }

            var next = outer.Solve(context.Limits).OrThrow("the choice of selectors");
            if (next.Status == SolveStatus.Infeasible || -next.Bound <= enough)
                return best with { Bound = Math.Max(bound, -next.Bound) };
            selection = Rounded(next.Point[..set.SelectorCount]);
        }

        throw new SolverException("The choice of selectors repeated itself. Rescale the ambiguity set's conditions.");
    }

    /// <summary>A solver's selection as exact zeros and ones.</summary>
    public static double[] Rounded(double[] selection) => [.. selection.Select(value => Math.Round(value) + 0.0)];

    private static DistributionLpSolution? OnPresentColumns(ColumnGeneration generation)
    {
        using var master = new DistributionLp(generation.Set, generation.Context, integerSelectors: true);
        foreach (var column in generation.Columns)
            master.Add(column);
        return master.Solve(repair: false, generation.Context.Deadline);
    }
}
