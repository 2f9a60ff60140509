namespace ResearchKit;

/// <summary>
/// The worst-case expectation over a mixed-integer ambiguity set, Lu and Zeng's (33). Selections that leave the set
/// empty are skipped, although their section 5.2 assumes that there are none. Each search returns null if all do.
/// </summary>
internal static class SelectorSearch
{
    /// <summary>Depth-first branch and price, with the selectors relaxed in the distribution LP.</summary>
    public static Finding? BranchAndPrice(ColumnGeneration generation, Tolerance tolerance, bool prove)
    {
        var nodes = new Stack<Node>([Node.Root(generation.Set.SelectorCount)]);
        Finding? best = null;
        var bound = double.NegativeInfinity;
        while (nodes.TryPop(out var node))
        {
            var cutoff = best is null ? double.NegativeInfinity : Cutoff(best, tolerance);

            // Without a proof, the relaxation's value stands in for its bound.
            bool IsPruned(Finding relaxation) => (prove ? relaxation.Bound : relaxation.Value) <= cutoff;
            if (node.Parent is not null && IsPruned(node.Parent))
            {
                bound = Math.Max(bound, node.Parent.Bound);
                continue;
            }

            generation.RestrictSelectors(node.Lower, node.Upper);
            var finding = generation.Run(tolerance, prove, cutoff);
            if (finding is null)
                continue;
            if (!finding.IsFeasible)
                return finding;

            var fractional = Array.FindIndex(finding.Selection, IsFractional);
            var isWhole = fractional < 0;
            if (isWhole && (best is null || finding.Value > best.Value))
                best = finding with { Selection = Rounded(finding.Selection) };
            if (isWhole || IsPruned(finding))
            {
                bound = Math.Max(bound, finding.Bound);
                continue;
            }

            var nearer = finding.Selection[fractional] > 0.5 ? 1 : 0;
            nodes.Push(node.Child(fractional, 1 - nearer, finding));
            nodes.Push(node.Child(fractional, nearer, finding));
        }

        return best is null ? null : best with { Bound = bound };
    }

    /// <summary>
    /// Oracle-2^I in the hybrid form of Remark 13(ii): Oracle-2 runs at a fixed z, then the mixed-integer master (34)
    /// or the subproblem (35), which is the <see cref="SelectionProgram"/>, proposes the next.
    /// </summary>
    public static Finding? Alternate(ColumnGeneration generation, Tolerance tolerance)
    {
        using var choice = new SelectionProgram(generation.Set, generation.Context);
        var selection = generation.Set.Member.Selection;
        var tried = new HashSet<double[]>(ScenarioComparer.Instance);
        Finding? best = null;
        var bound = double.NegativeInfinity;
        while (tried.Add(selection))
        {
            generation.RestrictSelectors(selection, selection);
            var finding = generation.Run(tolerance, prove: true);
            if (finding is null)
            {
                choice.AddFeasibilityCut(selection, generation.Multipliers, generation.Violation);
            }
            else
            {
                if (!finding.IsFeasible)
                    return finding;
                choice.AddOptimalityCut(selection, generation.Multipliers, finding.Bound);
                bound = Math.Max(bound, finding.Bound);
                if (best is null || finding.Value > best.Value)
                    best = finding with { Selection = selection };
            }

            choice.Exclude(selection);
            if (best is null)
                return null;

            var cutoff = Cutoff(best, tolerance);
            var next = BetterOnPresentColumns(generation, cutoff);
            if (next is null || tried.Contains(next))
            {
                (next, var untriedBound) = choice.MostPromising();
                if (next is null || untriedBound <= cutoff)
                    return best with { Bound = Math.Max(bound, untriedBound) };
            }

            selection = next;
        }

        throw new SolverException("The choice of selectors repeated itself. Rescale the ambiguity set's conditions.");
    }

    /// <summary>A solver's selection as exact zeros and ones.</summary>
    public static double[] Rounded(double[] selection) => [.. selection.Select(value => Math.Round(value) + 0.0)];

    private static bool IsFractional(double value) =>
        Math.Abs(value - Math.Round(value)) > Tolerances.SelectorIntegrality;

    /// <summary>The value that another selection must exceed to matter.</summary>
    private static double Cutoff(Finding best, Tolerance tolerance) => best.Value + tolerance.At(best.Value);

    /// <summary>The selection of the mixed-integer master (34), if its value exceeds the cutoff.</summary>
    private static double[]? BetterOnPresentColumns(ColumnGeneration generation, double cutoff)
    {
        using var master = new DistributionLp(generation.Set, generation.Context, integerSelectors: true);
        foreach (var column in generation.Columns)
            master.Add(column);
        var solution = master.Solve(repair: false, generation.Context.Deadline);
        return solution?.Value > cutoff ? Rounded(solution.Selection) : null;
    }

    /// <summary>A box of selectors, with the relaxation from which it was split.</summary>
    private sealed record Node(double[] Lower, double[] Upper, Finding? Parent)
    {
        public static Node Root(int count) => new(new double[count], [.. Enumerable.Repeat(1.0, count)], null);

        public Node Child(int selector, double value, Finding relaxation)
        {
            var child = new Node([.. Lower], [.. Upper], relaxation);
            child.Lower[selector] = value;
            child.Upper[selector] = value;
            return child;
        }
    }
}
