namespace ResearchKit;

/// <summary>The expectation under a known distribution, with the cuts of its bundles from the same LP solves.</summary>
/// <param name="known">The class.</param>
/// <param name="takesShortcuts">Whether to solve the recourse's blocks apart and to reuse their bases.</param>
internal sealed class KnownOracle(KnownClass known, bool takesShortcuts = true) : IOracle
{
    private RecourseFunction? function;
    private ScenarioSweep? sweep;
    private int bundleCount;

    public Finding Current { get; private set; } = Finding.None;

    public void Begin(RecourseFunction function, MasterAdvice advice) =>
        (this.function, bundleCount, Current) = (function, advice.BundleCount, Finding.None);

    public Finding Assess(Tolerance tolerance, bool prove)
    {
        if (function is null || Current != Finding.None)
            return Current;
        var (values, cuts) =
            function.HasEvaluator && bundleCount == 0
                ? (function.Values([.. known.Atoms.Select(atom => atom.Scenario)]), null)
                : (sweep ??= new ScenarioSweep(function.Recourse, known.Atoms, takesShortcuts)).Run(
                    function.Plan,
                    bundleCount
                );
        Atom[] atoms = [.. known.Atoms.Zip(values, (atom, value) => atom with { Value = value })];
        var mean = atoms.Sum(atom => atom.Probability * atom.Value);
        return Current = double.IsFinite(mean)
            ? new Finding(FindingKind.Distribution, atoms, mean, mean) { Cuts = cuts }
            : Finding.InfeasibleAt([.. atoms.Where(atom => double.IsInfinity(atom.Value))]) with
            {
                Cuts = cuts,
            };
    }

    public void Dispose() => sweep?.Dispose();
}
