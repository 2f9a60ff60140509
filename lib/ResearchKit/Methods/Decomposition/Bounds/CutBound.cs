namespace ResearchKit;

/// <summary>
/// Benders decomposition of a known distribution: η ≥ Σ_b p_b θ_b, where cuts bound each θ_b, the conditional mean of
/// one block of the recourse over one bundle of scenarios.
/// </summary>
internal abstract class CutBound : DistributionBound
{
    private readonly int bundleCount;
    private readonly int[] columns;
    private readonly bool[] hasCut;
    private readonly int meanRow;

    protected CutBound(
        MasterProgram master,
        KnownClass known,
        ClassRecourse recourse,
        CompiledModel[] blocks,
        int bundleCount
    )
        : base(master, known, recourse)
    {
        this.bundleCount = bundleCount;
        var parts = new List<(int Column, double Weight)>();
        foreach (var block in blocks)
        {
            for (var b = 0; b < bundleCount; b++)
            {
                var bundle = Atoms[ScenarioSweep.Bundle(b, bundleCount, Atoms.Length)];
                var least = bundle.Min(atom => block.LeastRecourseCost(atom.Scenario));
                parts.Add((Program.AddColumn(least, double.PositiveInfinity), bundle.Sum(atom => atom.Probability)));
            }
        }

        columns = [.. parts.Select(part => part.Column)];
        hasCut = new bool[columns.Length];

        // While η is held at zero this row must not bind: it would cap the costs at zero, and cut off feasible plans.
        meanRow = Program.AddRow(ExcessOver(parts), double.NegativeInfinity, double.PositiveInfinity);
    }

    public override MasterAdvice Advise() => MasterAdvice.None with { BundleCount = IsExact ? 0 : bundleCount };

    public override void Refine(Finding finding, RecourseFunction function)
    {
        foreach (var (b, cut) in (finding.Cuts ?? []).Index())
            hasCut[b] |= Shared.AddCut(columns[b], cut, ignoresLastValue: !hasCut[b]);
        if (IsExact)
            return;
        if (hasCut.All(has => has))
            ReleaseTerm();
        BindIfBounded();
        if (finding.IsFeasible)
            return;

        var scenarios = finding.Scenarios();
        var cuts = scenarios.Zip(function.Elastic.Cuts(scenarios), (scenario, cut) => (Scenario: scenario, Cut: cut));
        CutOff(cuts.OrderByDescending(at => at.Cut.Value));
    }

    /// <summary>
    /// Rules out the last plan, given the scenarios that it cannot serve with their feasibility cuts, the worst first.
    /// </summary>
    protected abstract void CutOff(IEnumerable<(double[] Scenario, Cut Cut)> violated);

    protected void BindIfBounded()
    {
        if (IsBounded)
            Program.SetRowBounds(meanRow, 0, double.PositiveInfinity);
    }
}
