using ResearchKit.Studies.LuZeng;

namespace ResearchKit.Workbench.Tests;

public class FacilityLocationTests
{
    public static TheoryData<Hazard, bool, SetKind> Combinations
    {
        get
        {
            var data = new TheoryData<Hazard, bool, SetKind> { { Hazard.Disruption, false, SetKind.MixedInteger } };
            foreach (
                var (hazard, isCapacitated, set) in from hazard in Enum.GetValues<Hazard>()
                from isCapacitated in new[] { false, true }
                from set in new[] { SetKind.Moment, SetKind.Wasserstein }
                select (hazard, isCapacitated, set)
            )
                data.Add(hazard, isCapacitated, set);
            return data;
        }
    }

    [Theory]
    [MemberData(nameof(Combinations))]
    public void ThePlugInsAgreeWithThePlainPath(Hazard hazard, bool isCapacitated, SetKind set)
    {
        var solved = 0;
        for (var seed = 1; seed <= (isCapacitated ? 3 : 1); seed++)
        {
            var instance =
                hazard == Hazard.Disruption
                    ? new FacilityInstance(5, 3, hazard, 1, isCapacitated, seed)
                    : new FacilityInstance(4, 2, hazard, 0, isCapacitated, seed);
            var row = new PaperRow(
                instance,
                set,
                set == SetKind.Wasserstein && hazard == Hazard.Demand ? 90 : 0.4,
                set == SetKind.Wasserstein ? 2 : 0,
                []
            );
            var published = new FacilityLocation(instance, asPublished: true);
            var plain = published.Model.Solve(
                published.CriterionOf(row.SetOn(published)),
                new SolveOptions
                {
                    Algorithm = set == SetKind.MixedInteger ? Algorithm.CcgDro : Algorithm.ExtensiveForm,
                    RelativeGap = 1e-6,
                }
            );
            foreach (
                var algorithm in new[]
                {
                    Algorithm.Default,
                    Algorithm.Default with
                    {
                        Master = Master.Replicas,
                    },
                    Algorithm.CcgDro,
                }
            )
            {
                var ours = row.Solve(new SolveOptions { Algorithm = algorithm, RelativeGap = 1e-6 });
                Assert.Equal(plain.Status, ours.Status);
                if (plain.HasPlan)
                    Assert.Equal(plain.Objective, ours.Objective, 1e-5 * plain.Objective);
            }

            solved += plain.HasPlan ? 1 : 0;
        }

        Assert.True(solved > 0);
    }

    [Theory]
    [InlineData(Hazard.Demand, true)]
    [InlineData(Hazard.Disruption, true)]
    [InlineData(Hazard.Disruption, false)]
    public void TheEvaluatorEqualsThePublishedLpAndTheRelaxationStaysBelowIt(Hazard hazard, bool isCapacitated)
    {
        var instance = new FacilityInstance(14, 8, hazard, 3, isCapacitated);
        var (tight, published, random) = (
            new FacilityLocation(instance),
            new FacilityLocation(instance, asPublished: true),
            new Random(1)
        );
        double[][] scenarios =
        [
            .. tight.Sample(40),
            [.. tight.Support.Lower],
            hazard == Hazard.Demand ? [.. tight.Support.Upper] : tight.Nominal,
        ];
        double[] design = [.. Enumerable.Range(0, 14).Select(j => j < 8 ? 1.0 : 0)];
        var infeasible = 0;
        for (var trial = 0; trial < 25; trial++)
        {
            random.Shuffle(design);
            var (exact, relaxed) = (tight.Model.Hints.Evaluator(design), tight.Model.Hints.Relaxation?.Invoke(design));
            foreach (
                var (scenario, expected) in scenarios.Zip(
                    published.Model.CreatePlan(design).Evaluate(scenarios).Objectives
                )
            )
            {
                Assert.Equal(expected, exact(scenario), 1e-6);
                Assert.True(relaxed is null || relaxed(scenario) <= expected + 1e-6);
                infeasible += double.IsInfinity(expected) ? 1 : 0;
            }
        }

        Assert.Equal(isCapacitated, infeasible > 0);
    }

    [Fact]
    public void SupermodularPricingAgreesWithListingEveryCandidate()
    {
        var instance = new FacilityInstance(8, 4, Hazard.Demand, IsCapacitated: true, Seed: 2);
        var (tight, published) = (new FacilityLocation(instance), new FacilityLocation(instance, asPublished: true));
        var largest = tight.Capacities.OrderDescending().ElementAt(3);
        double[] design = [.. tight.Capacities.Select(capacity => capacity >= largest ? 1.0 : 0)];
        Func<FacilityLocation, AmbiguitySet>[] sets =
        [
            problem => problem.MeanSet(0.3, v: 1),
            problem => problem.WassersteinSet(30, 2),
            problem => problem.WassersteinSet(300, 2),
        ];
        foreach (var set in sets)
        {
            double Value(FacilityLocation problem) =>
                problem
                    .Model.CreatePlan(design)
                    .Assess(Criterion.WorstCaseExpectation(set(problem)), new SolveOptions { RelativeGap = 1e-7 })
                    .Objective;
            Assert.InRange(Value(tight) / Value(published), 1 - 1e-6, 1 + 1e-6);
        }
    }

    [Fact]
    public void AnL2BallAddsItsRadiusTimesTheLengthOfTheUnitCosts()
    {
        // Without capacities the cost is linear in demand, and a small move stays inside the box.
        var problem = new FacilityLocation(new FacilityInstance(10, 3, Hazard.Demand));
        var plan = problem.Model.CreatePlan([.. problem.Sites.Select((_, j) => j < 3 ? 1.0 : 0)]);
        double[] unitCosts =
        [
            .. problem.Sites.Select(client =>
                problem
                    .Sites.Take(3)
                    .Min(site => double.Hypot(site.Longitude - client.Longitude, site.Latitude - client.Latitude)) / 40
            ),
        ];
        var assessment = plan.Assess(
            Criterion.WorstCaseExpectation(AmbiguitySet.Wasserstein(problem.Support, [problem.Nominal], 5, Norm.L2)),
            new SolveOptions { RelativeGap = 1e-7 }
        );
        Assert.Equal(
            unitCosts.Zip(problem.Nominal, (cost, demand) => cost * demand).Sum()
                + (5 * Math.Sqrt(unitCosts.Sum(cost => cost * cost))),
            assessment.Objective,
            1e-4
        );
    }

    [Fact]
    public void TableTwoIsAScaledMedianProblem()
    {
        // The worst mean is the largest allowed, so the optimum is a multiple of the best of all 5,005 designs.
        var row = PaperRow.OfTable(2)[0];
        var sites = new FacilityLocation(row.Instance).Sites;
        var median = Enumerable
            .Range(0, 1 << 15)
            .Where(set => int.PopCount(set) == 6)
            .Min(set =>
                sites.Sum(client =>
                    client.Demand
                    * sites
                        .Where((_, j) => ((set >> j) & 1) == 1)
                        .Min(site => double.Hypot(site.Longitude - client.Longitude, site.Latitude - client.Latitude))
                    / 40
                )
            );
        Assert.Equal(median * (1 - (0.65 / 4)), row.Solve().Objective, 1e-4 * median);
    }

    [Theory]
    [InlineData(0.65, 182.4)]
    [InlineData(0.8, 195.1)]
    [InlineData(0.95, 207.8)]
    public void TableFourHasItsPrintedValuesForTenFacilities(double r, double printed) =>
        Assert.Equal(
            printed,
            PaperRow
                .OfTable(4)
                .Single(row => row.R == r && row.Instance is { SiteCount: 15, Facilities: 10 })
                .Solve()
                .Objective,
            0.005 * printed
        );

    [Fact]
    public void TheSearchGivesTheSameOnAnyNumberOfThreads()
    {
        var row = new PaperRow(
            new FacilityInstance(12, 6, Hazard.Disruption, 2, IsCapacitated: true),
            SetKind.Wasserstein,
            1,
            20,
            []
        );
        IEnumerable<(double, double)> Trace(int threads) =>
            row.Solve(new SolveOptions { Threads = threads }).Iterations.Select(at => (at.LowerBound, at.UpperBound));
        Assert.Equal(Trace(1), Trace(4));
    }

    [Theory]
    [InlineData(60, 6, 0, "48 capitals")]
    [InlineData(5, 6, 0, "Facilities is 6")]
    [InlineData(15, 6, 6, "a facility survives")]
    public void ASizeThatCannotBeIsRefused(int sites, int facilities, int failures, string message) =>
        Assert.Contains(
            message,
            Assert
                .Throws<ArgumentException>(() =>
                    new FacilityLocation(new FacilityInstance(sites, facilities, Hazard.Disruption, failures))
                )
                .Message
        );
}
