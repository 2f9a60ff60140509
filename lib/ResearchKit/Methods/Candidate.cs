namespace ResearchKit;

/// <summary>A plan with what the oracles found for each class.</summary>
/// <param name="Plan">The first-stage values.</param>
/// <param name="Findings">One for each class.</param>
/// <param name="Value">The plan's whole cost under the findings, which is at most its true cost.</param>
/// <param name="Bound">A proved bound on its true cost; +∞ without one.</param>
/// <param name="Estimate">As <paramref name="Bound"/>, but with local searches taken at their word.</param>
internal sealed record Candidate(double[] Plan, Finding[] Findings, double Value, double Bound, double Estimate)
{
    public bool IsLocal => Findings.Any(finding => finding.IsLocal);

    public static Candidate Of(Problem problem, double[] plan, Finding[] findings)
    {
        if (!findings.All(finding => finding.IsFeasible))
            return new Candidate(
                plan,
                findings,
                double.PositiveInfinity,
                double.PositiveInfinity,
                double.PositiveInfinity
            );

        var firstStage = problem.Model.FirstStageCost(plan);
        double Total(Func<Finding, double> term) =>
            firstStage + findings.Zip(problem.Classes, (finding, each) => each.Probability * term(finding)).Sum();

        var value = Total(finding => finding.Value);
        var bound = Total(finding => finding.Bound);

        // Where Q is constant, a proof of feasibility leaves no tolerance to allow for.
        if (!problem.Model.HasRecourseCost && double.IsFinite(bound - value))
            bound = value;
        var estimate = Total(finding => finding.IsLocal ? finding.Value : finding.Bound);
        return new Candidate(plan, findings, value, bound, estimate);
    }
}
