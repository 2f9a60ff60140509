namespace ResearchKit.Tests.Differential;

/// <summary>A verdict on one solve, with the twin's optimum: +∞ if infeasible, and NaN if unknown.</summary>
internal sealed record Ruling(DifferentialCase Case, Claim Claim, double Optimum, Verdict Verdict, string Reason)
{
    public override string ToString() =>
        $"{Case} | {Verdict} | expected {Optimum:G10}, got {Claim} | {Reason} | {Claim.Message}".ReplaceLineEndings(
            " "
        );
}
