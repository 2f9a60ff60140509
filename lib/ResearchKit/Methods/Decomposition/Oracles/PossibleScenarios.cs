namespace ResearchKit;

/// <summary>
/// Which scenarios some distribution of a set gives a positive probability. One without recourse rules a plan out if it
/// can occur, and is stepped around from then on if it cannot.
/// </summary>
internal sealed class PossibleScenarios(AmbiguitySet set)
{
    private readonly HashSet<double[]> possible = new(ScenarioComparer.Instance);

    /// <summary>The scenarios found to be impossible so far.</summary>
    public HashSet<double[]> Impossible { get; } = new(ScenarioComparer.Instance);

    /// <exception cref="SolverException">It cannot occur, and it has too many neighbours to step around.</exception>
    public bool CanOccur(double[] scenario, ClassRecourse recourse)
    {
        if (Impossible.Contains(scenario))
            return false;
        if (possible.Contains(scenario) || SupportOracle.CanOccur(set, scenario, recourse.Context))
        {
            possible.Add(scenario);
            return true;
        }

        var hasFiniteCandidates = set.HasCandidates && (set.Support.IsDiscrete || recourse.IsConvex);
        if (!hasFiniteCandidates)
            throw new SolverException(
                "The ambiguity set's conditions give part of its continuous support probability zero, and the "
                    + "recourse is infeasible there. Shrink the support to the part that can occur."
            );
        Impossible.Add(scenario);
        return false;
    }
}
