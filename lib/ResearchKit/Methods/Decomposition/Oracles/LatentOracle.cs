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

    public void Begin(RecourseFunction function, MasterAdvice advice)
    {
        known.UnionWith(Current.Scenarios());
        this.function = function;
        starts = 0;
        Current = Finding.None;
    }

    public Finding Assess(OracleGoal goal)
    {
        var recourse = function ?? throw new InvalidOperationException("No plan has been begun.");
        var options = set.Ascent;
        if (starts == 0)
        {
            // An unlucky search must not make the plan look better than the master knows it to be.
            foreach (var (scenario, value) in known.Zip(recourse.Values([.. known])))
                Keep(new Atom(scenario, 0, 1, value));
            if (Current.IsFeasible)
                Climb(recourse, options.Starts);
        }

        while (
            goal.NeedsProof && Current.IsFeasible && Current.Value <= goal.RefutesAbove && starts < options.StartLimit
        )
            Climb(recourse, Math.Min(options.Starts, options.StartLimit - starts));
        return Current;
    }

    public void Dispose() => ascent.Dispose();

    private void Climb(RecourseFunction recourse, int count)
    {
        Keep(ascent.Search(recourse, count));
        starts += count;
    }

    private void Keep(Atom atom)
    {
        if (atom.Value <= Current.Value)
            return;
        Current = double.IsInfinity(atom.Value)
            ? Finding.InfeasibleAt(atom)
            : new Finding(FindingKind.Distribution, [atom], atom.Value, double.PositiveInfinity) { IsLocal = true };
    }
}
