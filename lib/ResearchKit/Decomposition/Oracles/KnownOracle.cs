namespace ResearchKit;

/// <summary>The expectation under a known distribution, with the cuts of its bundles from the same LP solves.</summary>
internal sealed class KnownOracle(KnownClass known) : IOracle
{
    private RecourseFunction? function;
    private int bundleCount;

    public Finding Current { get; private set; } = Finding.None;

    /// <summary>The positions of the scenarios that share one cut.</summary>
    public static Range Bundle(int index, int bundleCount, int scenarioCount) =>
        (int)((long)scenarioCount * index / bundleCount)..(int)((long)scenarioCount * (index + 1) / bundleCount);

    public void Begin(RecourseFunction function, MasterAdvice advice) => (this.function, bundleCount, Current) = (function, advice.BundleCount, Finding.None);

    public Finding Assess(Tolerance tolerance, bool prove)
    {
        if (function is null || Current != Finding.None)
            return Current;
        var (values, cuts) = function.HasEvaluator && bundleCount == 0 ? (function.Values([.. known.Atoms.Select(atom => atom.Scenario)]), null) : Solve(function);
        Atom[] atoms = [.. known.Atoms.Zip(values, (atom, value) => atom with { Value = value })];
        var mean = atoms.Sum(atom => atom.Probability * atom.Value);
        return Current = double.IsFinite(mean)
            ? new Finding(FindingKind.Distribution, atoms, mean, mean) { Cuts = cuts }
            : Finding.InfeasibleAt([.. atoms.Where(atom => double.IsInfinity(atom.Value))]) with { Cuts = cuts };
    }

    public void Dispose()
    {
    }

    private (double[] Values, Cut[]? Cuts) Solve(RecourseFunction function)
    {
        var (atoms, atPlan, deadline) = (known.Atoms, function.AtPlan, function.Recourse.Context.Deadline);
        if (bundleCount == 0)
            return (function.Recourse.Map(atoms.Length, (lp, i) => lp.Solve(atPlan, atoms[i].Scenario, deadline).Value), null);
        var values = new double[atoms.Length];
        return (values, function.Recourse.Map(bundleCount, (lp, b) =>
        {
            var bundle = Bundle(b, bundleCount, atoms.Length);
            var (weight, mean, slope) = (atoms[bundle].Sum(atom => atom.Probability), 0.0, new double[function.Plan.Length]);
            for (var i = bundle.Start.Value; i < bundle.End.Value; i++)
            {
                var result = lp.Solve(atPlan, atoms[i].Scenario, deadline);
                values[i] = result.Value;
                mean += atoms[i].Probability / weight * result.Value;
                if (result.IsFeasible)
                    atPlan.AddPlanGradient(result, atoms[i].Scenario, atoms[i].Probability / weight, slope);
            }

            return new Cut(mean, slope);
        }));
    }
}
