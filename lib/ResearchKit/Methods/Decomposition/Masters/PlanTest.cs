namespace ResearchKit;

/// <summary>A finding about one plan, as a test that bounds one class's term for any other.</summary>
/// <param name="Class">The class.</param>
/// <param name="Atoms">The finding's distinct scenarios.</param>
/// <param name="Screen">Scenarios whose expectation is no higher, and may be quicker to compute.</param>
/// <param name="Penalty">What the class subtracts from the expectation.</param>
/// <param name="IsDistribution">False for scenarios that a plan could not serve, which test feasibility alone.</param>
/// <param name="FoundFor">The plan; null for the distribution that the class starts with.</param>
internal sealed record PlanTest(
    int Class,
    Atom[] Atoms,
    Atom[] Screen,
    double Penalty,
    bool IsDistribution,
    double[]? FoundFor
)
{
    /// <summary>A lower bound on the term of the plan that the evaluator belongs to.</summary>
    public double Bound(RecourseEvaluator evaluator, bool isScreening)
    {
        var mean = 0.0;
        foreach (var atom in isScreening ? Screen : Atoms)
        {
            mean += atom.Probability * evaluator(atom.Scenario);
            if (double.IsPositiveInfinity(mean))
                return mean;
        }

        return IsDistribution ? mean - Penalty : double.NegativeInfinity;
    }
}
