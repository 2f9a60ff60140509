namespace ResearchKit;

/// <summary>
/// AGRO's adversary: the worst scenario that gradient ascent finds in a latent set. In place of a proof it tries more
/// starts, as in Brenner et al.'s Appendix B.1.
/// </summary>
internal sealed class LatentOracle(LatentSet set) : IOracle
{
    private readonly GradientAscent ascent = new(set);
    private readonly HashSet<double[]> known = new([set.Center], ScenarioComparer.Instance);
    private RecourseFunction? function;
    private int starts;

    public Finding Current { get; private set; } = Finding.None;

    /// <summary>A value above which the plan is refuted, so that no more starts are needed.</summary>
    public double Enough { get; set; }

    public void Begin(RecourseFunction function, MasterAdvice advice)
    {
        known.UnionWith(Current.Atoms.Select(atom => atom.Scenario));
        (this.function, starts, Enough, Current) = (function, 0, double.PositiveInfinity, Finding.None);
    }

    public Finding Assess(Tolerance tolerance, bool prove)
    {
        var (recourse, options) = (
            function ?? throw new InvalidOperationException("No plan has been begun."),
            set.Ascent
        );
        if (starts == 0)
        {
            // An unlucky search must not make the plan look better than the master knows it to be.
            foreach (var (scenario, value) in known.Zip(recourse.Values([.. known])))
                Keep(new Atom(scenario, 0, 1, value));
        }

        while (Current.IsFeasible && (starts == 0 || (prove && starts < options.StartLimit && Current.Value <= Enough)))
        {
            var batch = starts == 0 ? options.Starts : Math.Min(options.Starts, options.StartLimit - starts);
            Keep(ascent.Search(recourse, batch));
            starts += batch;
        }

        return Current;
    }

    public void Dispose() => ascent.Dispose();

    private void Keep(Atom atom)
    {
        if (atom.Value > Current.Value)
            Current = double.IsInfinity(atom.Value)
                ? Finding.InfeasibleAt(atom)
                : new Finding(FindingKind.Distribution, [atom], atom.Value, double.PositiveInfinity) { IsLocal = true };
    }
}
