using ResearchKit.Learning;
using ResearchKit.Studies.Brenner;

namespace ResearchKit.Workbench.Tests;

[Collection("Torch")]
public class ProductionTests
{
    [Fact]
    public void DemandHasTheSecondMomentOfItsGenerator()
    {
        // The means' variance and the Wishart's mean each give |J|.
        var demands = Enumerable
            .Range(0, 400)
            .SelectMany(seed => new DemandMixture(6, seed).Sample(3, seed))
            .SelectMany(demand => demand)
            .ToArray();
        Assert.Equal(0, demands.Average(), 0.2);
        Assert.Equal(12, demands.Average(value => value * value), 1.0);
    }

    [Fact]
    public void WithOneMarketThePlanIsTheCheapestSourceForTheHighestDemand()
    {
        for (var seed = 0; seed < 5; seed++)
        {
            var problem = new ProductionDistribution(4, 1, seed);
            var unitCost = Enumerable
                .Range(0, 4)
                .Select(i => (problem.ProductionCosts[i] / problem.ProductionFactors[i]) + problem.ShippingCosts[i][0])
                .Append(ProductionDistribution.ShortageCost)
                .Min();
            Assert.Equal(
                7 * unitCost,
                problem.Model.Solve(Criterion.WorstCase(UncertaintySet.Box([-3], [7]))).Objective,
                1e-3
            );
            Assert.Equal(
                (1000, 500, 1000),
                (problem.Data.Training.Count, problem.Data.Calibration.Count, problem.Data.Test.Count)
            );
            Assert.Equal(
                2500,
                problem
                    .Data.Training.Concat(problem.Data.Calibration)
                    .Concat(problem.Data.Test)
                    .Select(demand => demand[0])
                    .Distinct()
                    .Count()
            );
        }
    }

    [Fact]
    public void ATrialJudgesEveryPlanByTheQuantileOfItsTestCosts()
    {
        var (problem, trial) = (
            new ProductionDistribution(4, 3, 1),
            ProductionTrial.Run(4, 3, [1], [2], new VaeOptions { Epochs = 8, LearningRate = 0.01 })[0]
        );
        Assert.Equal((SolveStatus.Optimal, SolveStatus.Heuristic), (trial.Budget.Status, trial.With(2).Plan.Status));
        foreach (var outcome in new[] { trial.Budget, trial.Ellipsoid, trial.With(2).Plan })
        {
            var costs = problem.Model.CreatePlan(outcome.Decisions).Evaluate(problem.Data.Test).Objectives;
            Assert.Equal(costs.Order().ElementAt(949), outcome.TestCost, 1e-9);
            Assert.Equal(costs.Count(cost => cost <= outcome.Objective + 1e-7) / 1000.0, outcome.CostCoverage, 1e-9);
        }

        double Gap(double seconds) =>
            Baseline.ProvedGap(
                problem.Model,
                ProductionSettings.Paper.EllipsoidSet(problem.Data),
                trial.Ellipsoid,
                new SolveOptions(),
                seconds,
                default
            );
        Assert.InRange(Gap(600), 0, 3e-4);
        Assert.Equal(double.PositiveInfinity, Gap(0));
    }

    [Fact]
    public void APlaneRegionMeasuresADiscAlikeAsASetAndAsAnImage()
    {
        Assert.Equal(
            25 * Math.PI,
            PlaneRegion
                .Of(
                    UncertaintySet.Ellipsoid(
                        [1, 0],
                        [
                            [1, 0],
                            [0, 1],
                        ],
                        5
                    )
                )
                .Area,
            0.5
        );
        Assert.InRange(
            PlaneRegion
                .Of(
                    new ReluNetwork([
                        (
                            [
                                [5, 0],
                                [0, 5],
                            ],
                            [1, 0]
                        ),
                    ]),
                    new LatentBall(2, 1)
                )
                .Area,
            25 * Math.PI,
            26 * Math.PI
        );
    }
}
