namespace ResearchKit.Workbench.Tests;

public class ClaimTests
{
    [Theory]
    [InlineData(-201, "Reproduced", "tolerance 0.5%")]
    [InlineData(-201.01, "Differs", "tolerance 0.5%; unknown cause")]
    [InlineData(double.PositiveInfinity, "Differs", "tolerance 0.5%; unknown cause")]
    [InlineData(double.NaN, "Inconclusive", "tolerance 0.5%")]
    public void ANumberIsJudgedByItsTolerance(double ours, string verdict, string note)
    {
        var claim = Claim.Number(
            "Cost",
            -200,
            ours,
            new Studies.Tolerance(Relative: 0.005),
            DataOrigin.Public,
            ifDiffers: "unknown cause"
        );
        Assert.Equal((verdict, note), (claim.Verdict.ToString(), claim.Note));
    }

    [Theory]
    [InlineData(true, "Supported")]
    [InlineData(false, "Differs")]
    [InlineData(null, "Inconclusive")]
    public void AStatementIsJudgedByItsTest(bool? holds, string verdict) =>
        Assert.Equal(
            verdict,
            Claim.Test("Faster", holds, "fewer seconds in every row", DataOrigin.Public).Verdict.ToString()
        );

    [Theory]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NaN)]
    [InlineData(-1)]
    public void AMeaninglessToleranceIsRefused(double absolute) =>
        Assert.Throws<ArgumentException>(() =>
            Claim.Number("Cost", 1, 1, new Studies.Tolerance(Absolute: absolute), DataOrigin.Public)
        );
}
