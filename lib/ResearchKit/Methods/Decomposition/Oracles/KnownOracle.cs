namespace ResearchKit;

/// <summary>The expectation under a known distribution, with the cuts of its bundles from the same LP solves.</summary>
/// <param name="known">The class.</param>
/// <param name="takesShortcuts">Whether to solve the recourse's blocks apart and to reuse their bases.</param>
internal sealed class KnownOracle(KnownClass known, bool takesShortcuts) : IOracle
{
    private RecourseFunction? function;
    private ScenarioSweep? sweep;
    private int bundleCount;

    public Finding Current { get; private set; } = Finding.None;

    public void Begin(RecourseFunction function, MasterAdvice advice)
    {
        this.function = function;
        bundleCount = advice.BundleCount;
        Current = Finding.None;
    }

    public Finding Assess(OracleGoal goal)
    {
        if (function is null || Current != Finding.None)
            return Current;

        var (values, cuts) = Evaluate(function);
        Atom[] atoms = [.. known.Atoms.Zip(values, (atom, value) => atom with { Value = value })];
        var mean = atoms.Sum(atom => atom.Probability * atom.Value);
        var finding = double.IsFinite(mean)
            ? new Finding(FindingKind.Distribution, atoms, mean, mean)
            : Finding.InfeasibleAt(Array.FindAll(atoms, atom => double.IsInfinity(atom.Value)));
        return Current = finding with { Cuts = cuts };
    }

    public void Dispose() => sweep?.Dispose();

    /// <summary>An evaluator gives no duals, so it serves only a master that takes no cuts.</summary>
    private (double[] Values, Cut[]? Cuts) Evaluate(RecourseFunction recourse)
    {
        if (recourse.HasEvaluator && bundleCount == 0)
            return (recourse.Values(known.Start.Scenarios()), null);
        sweep ??= new ScenarioSweep(recourse.Recourse, known.Atoms, takesShortcuts);
        return sweep.Run(recourse.Plan, bundleCount);
    }
}
