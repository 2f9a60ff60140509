using ResearchKit.Studies.Brenner;

namespace ResearchKit.Workbench.Tests;

public class SavingClaimTests
{
    [Fact]
    public void TheIntervalIsStudents()
    {
        // The table's t for four degrees of freedom is 2.776.
        var estimate = Estimate.Of([1, 2, 3, 4, 5]);
        Assert.Equal(3 - (2.776 * Math.Sqrt(0.5)), estimate.Lower, 1e-3);
        Assert.Equal(
            [true, null, false, null],
            new[] { estimate.Exceeds(1), estimate.Exceeds(4), estimate.Exceeds(5), Estimate.Of([9]).Exceeds(0) }
        );
    }

    [Theory]
    [InlineData(8.4, "Reproduced")]
    [InlineData(5.5, "Differs")]
    [InlineData(15, "Differs")]
    public void AHeadlineMustLieInOurOwnInterval(double mean, string verdict) =>
        Assert.Equal(
            verdict,
            SavingClaims
                .Headline("Saves 8%", 8, rounding: 0.5, new Estimate(mean, 0.5, 8), DataOrigin.Public, "")
                .Verdict.ToString()
        );

    [Theory]
    [InlineData(7.5, 1, 8, "Reproduced")]
    [InlineData(4, 1, 8, "Differs")]
    [InlineData(7.5, 20, 8, "Inconclusive")]
    [InlineData(-40, 20, 8, "Differs")]
    [InlineData(8, double.NaN, 1, "Inconclusive")]
    public void NoisyTrialsCannotReproduceASaving(double mean, double spread, int count, string verdict) =>
        Assert.Equal(
            verdict,
            SavingClaims
                .Size(
                    "Saves 8%",
                    new Estimate(8, 1, 8),
                    rounding: 0.5,
                    new Estimate(mean, spread, count),
                    DataOrigin.Public,
                    ""
                )
                .Verdict.ToString()
        );
}
