namespace ResearchKit.Tests.Differential;

/// <summary>The differential test is worth only as much as its judge can fail and its cases vary.</summary>
public sealed class JudgeTests
{
    /// <summary>A tame location problem whose optimum opens the first site, with the library's true answer.</summary>
    private static readonly Lazy<(DifferentialCase Case, Claim Truth)> Location = new(() =>
        Slice(isTame: true)
            .Where(each => each.Recipe is { Family: Family.Location, HasZeroObjective: false })
            .Where(each => each.Twin.Columns.Exists(column => column is { Name: "capacity0", IsInteger: false }))
            .Select(each => (Case: each, Truth: each.Solve()))
            .First(each => each.Truth is { Status: SolveStatus.Optimal, Plan: [1, > 1, ..] })
    );

    private static Claim Truth => Location.Value.Truth;

    [Fact]
    public void TrueClaimsPass()
    {
        Assert.Equal(Verdict.Right, Rule(Truth).Verdict);
        Assert.Equal(Verdict.Failed, Rule(Truth with { Status = SolveStatus.Failed }).Verdict);
        Assert.Equal(Verdict.Stopped, Rule(Truth with { Status = SolveStatus.LimitReached }).Verdict);
    }

    [Fact]
    public void WrongStatusIsFlagged()
    {
        AssertFalse("is feasible", Truth with { Status = SolveStatus.Infeasible });
        AssertFalse("not unbounded", Truth with { Status = SolveStatus.Unbounded });
    }

    [Fact]
    public void WrongValueIsFlagged()
    {
        var error = 1e-3 * Math.Abs(Truth.Objective);
        AssertFalse("not optimal", Truth with { Objective = Truth.Objective + error });
        AssertFalse("further apart", Truth with { Lower = Truth.Lower - error });
    }

    [Fact]
    public void WrongBoundIsFlaggedEvenAfterAFailure()
    {
        var optimum = Rule(Truth).Optimum;
        AssertFalse("lower bound", Claim.Nothing("") with { Lower = optimum + 0.01 });
        AssertFalse("upper bound", Claim.Nothing("") with { Upper = optimum - 0.01 });
        AssertFalse("lower bound", Claim.Nothing("") with { Lower = double.NaN });
    }

    [Theory]
    [InlineData(1, -0.001, "breaks a bound")]
    [InlineData(0.5, 1, "not whole")]
    [InlineData(1e-7, 0.001, "breaks the link")]
    [InlineData(1, 0, "the plan costs")]
    public void WrongPlanIsFlagged(double open, double capacity, string reason) =>
        AssertFalse(reason, Truth with { Plan = [open, capacity, .. Truth.Plan[2..]] });

    [Fact]
    public void ReferenceChecksPrimalAndDualSolutions()
    {
        // Minimise x + 1e7 y with x + y ≥ 3 and x ≤ 2.
        var cover = new LpRow(new() { [0] = 1, [1] = 1 }, -3);
        var cost = new LpRow(new() { [0] = 1, [1] = 1e7 }, 0);
        var program = new CertifiedLp([(0, 2), (0, 5)], [cover], cost);
        Assert.Equal([2, 1], program.Solve());
        Assert.False(program.Certifies([2, 1 - 1e-9], [1e7]));
        Assert.False(program.Certifies([1, 2], [1e7]));
        Assert.False(program.Certifies([2, 1], [1]));
        Assert.Null((program with { Bounds = [(0, 2), (0, 0.5)] }).Solve());
    }

    [Fact]
    public void SliceHoldsFeasibleAndInfeasibleCasesOfEachFamily()
    {
        var cases = Slice().ToLookup(each => each.Recipe.Family);
        foreach (var family in Enum.GetValues<Family>())
        {
            var optima = cases[family].Select(each => new ExtensiveTwin(each.Twin, each.Criterion).Optimum()).ToList();
            var feasible = optima.Count(double.IsFinite);
            Assert.True(feasible >= 20 && optima.Count - feasible >= 3, $"{family}: {feasible} of {optima.Count}.");
        }
    }

    [Fact]
    public void SliceHoldsEveryCriterionApproachAndSolver()
    {
        var cases = Slice().ToList();
        Assert.Empty(Enum.GetValues<CriterionKind>().Except(cases.Select(each => each.Recipe.Criterion)));
        Assert.Equal(11, cases.DistinctBy(each => each.Approach.Name).Count());
        Assert.Equal(3, cases.DistinctBy(each => each.Approach.Options.Solver).Count());
    }

    private static IEnumerable<DifferentialCase> Slice(bool isTame = false) =>
        Enumerable.Range(0, DifferentialTests.SliceSize).Select(seed => new DifferentialCase(seed, isTame));

    private static Ruling Rule(Claim claim) => new Judge(Location.Value.Case).Rule(claim);

    private static void AssertFalse(string reason, Claim claim)
    {
        var ruling = Rule(claim);
        Assert.Equal(Verdict.FalseCertificate, ruling.Verdict);
        Assert.Contains(reason, ruling.Reason, StringComparison.Ordinal);
    }
}
