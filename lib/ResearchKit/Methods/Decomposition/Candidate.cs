namespace ResearchKit;

/// <summary>A plan with what the oracles found for each class: its whole cost lies between Value and Bound.</summary>
/// <remarks>Estimate is Bound, but with local searches taken at their word.</remarks>
internal sealed record Candidate(double[] Plan, Finding[] Findings, double Value, double Bound, double Estimate)
{
    public bool IsLocal => Findings.Any(finding => finding.IsLocal);

    public static Candidate Of(CompiledModel model, Criterion criterion, double[] plan, Finding[] findings)
    {
        double Total(Func<Finding, double> part) =>
            findings.All(finding => finding.IsFeasible)
                ? model.FirstStageCost(plan)
                    + findings
                        .Zip(criterion.Classes, (finding, scenarios) => scenarios.Probability * part(finding))
                        .Sum()
                : double.PositiveInfinity;
        return new Candidate(
            plan,
            findings,
            Total(finding => finding.Value),
            Total(finding => finding.Bound),
            Total(finding => finding.IsLocal ? finding.Value : finding.Bound)
        );
    }
}
