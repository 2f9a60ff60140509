namespace ResearchKit;

/// <summary>Multi-cut Benders as published: an optimality cut or a feasibility cut for each scenario.</summary>
internal sealed class MultiCutBound(MasterProgram master, KnownClass known, ClassRecourse recourse)
    : CutBound(master, known, recourse, blocks: [recourse.Model], bundleCount: known.Atoms.Length)
{
    // A feasibility cut bounds a scenario's violation, which a column fixed at zero stands for.
    private readonly Dictionary<double[], int> violations = new(ScenarioComparer.Instance);

    protected override void CutOff(IEnumerable<(double[] Scenario, Cut Cut)> violated)
    {
        foreach (var (scenario, cut) in violated)
        {
            if (!violations.ContainsKey(scenario))
                violations[scenario] = Program.AddColumn(0, 0);
            Shared.AddCut(violations[scenario], cut);
        }
    }
}
