using ResearchKit.Studies.ZhaoYou;

namespace ResearchKit.Workbench.Tests;

public class BiofuelChainTests
{
    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(60);
    private static readonly DivergenceBall Ball = DivergenceBall.Variation(0.1);

    [Fact]
    public void TheCountiesAddUpToIllinois()
    {
        Assert.Equal((102, 11_430_602), (County.All.Count, County.All.Sum(county => county.Population)));
        Assert.InRange(County.All.Sum(county => county.Area()), 143_000, 151_000);
        Assert.Equal(
            6371 * Math.PI / 3,
            (County.All[0] with { Latitude = 0, Longitude = 0 }).DistanceTo(
                County.All[0] with
                {
                    Latitude = 45,
                    Longitude = 45,
                }
            ),
            1e-6
        );
    }

    [Fact]
    public void ThePublishedMilpHasThePrintedSize()
    {
        var network = Network(25, 15, 25);
        var samples = Sampler.Gaussian(network.History).Select(network.Demand).Sample(50, 1);
        var options = new SampleAverageOptions { Formulation = ChanceFormulation.BigM, TimeLimit = TimeSpan.Zero };
        Assert.Equal(
            new ProgramSize(95, 9_735, 15_808),
            BiofuelChain
                .ChanceConstrained(network, 0.1, Ball, asPublished: true)
                .Model.SolveSampleAverage(samples, options)
                .Size
        );
    }

    [Fact]
    public void ThePublishedAndTheTightenedModelAgree()
    {
        var network = Network(3, 3, 2);
        var samples = Sampler.KernelDensity(network.History).Select(network.Demand).Sample(40, 1);
        var tight = BiofuelChain.ChanceConstrained(network, 0.1, Ball);
        var ours = tight.Model.SolveSampleAverage(
            samples,
            BiofuelChain.Options.SampleAverage with
            {
                RelativeGap = 0,
                TimeLimit = Limit,
            }
        );
        var theirs = BiofuelChain
            .ChanceConstrained(network, 0.1, Ball, asPublished: true)
            .Model.SolveSampleAverage(
                samples,
                new SampleAverageOptions
                {
                    Formulation = ChanceFormulation.BigM,
                    RelativeGap = 0,
                    TimeLimit = Limit,
                }
            );
        Assert.Equal((SolveStatus.Optimal, SolveStatus.Optimal), (ours.Status, theirs.Status));
        Assert.Equal(theirs.Objective, ours.Objective, 1e-3);
        Assert.Equal(ours.Objective, tight.Outcome(ours.Plan).TotalCost, 1e-6);
    }

    [Fact]
    public void OnePlantWithFlatDemandCostsWhatAHandCalculationGives()
    {
        // 5 million gallons a month need 62.5 thousand tons, bought in October for that month and in November for
        // eleven.
        var economics = new BiofuelEconomics
        {
            StoverFreight = 0,
            EthanolFreight = 0,
            Degradation = 0,
            StoverPerBushel = 1,
        };
        var chain = BiofuelChain.TwoStage(Network(1, 1, 1, economics));
        double[][] flat =
        [
            [.. Enumerable.Repeat(5.0, 12)],
        ];
        var solution = chain.SolveFor(flat, Limit);
        var capital = 0.1175 * 420 * ((0.8 * Math.Pow(50 / 60.0, 0.6)) + (0.2 * Math.Pow(100 / 60.0, 0.6)));
        double[] expected = [capital, 0.6 * 60, 0.055 * 750, 0.002 * 62.5 * 55, 0.015 * 60, 0];
        Assert.Equal(expected, chain.Outcome(solution.Plan, flat).Costs.Select(item => item.Cost), (a, b) =>
            Math.Abs(a - b) < 1e-6
        );

        var years = chain.Simulate([60], [flat[0], [.. flat[0][1..], 7]]);
        Assert.Equal([expected.Sum(), expected.Sum() + (2 * 3.5)], years.Select(year => year.TotalCost), (a, b) =>
            Math.Abs(a - b) < 1e-6
        );
        Assert.Equal([false, true], years.Select(year => year.BuysExternalFuel));
        Assert.Throws<ArgumentException>(() => chain.Build([5]));
    }

    [Fact]
    public void TheMotivatingExampleBracketsItsClosedForm()
    {
        var solution = MotivatingExample
            .Model()
            .SolveChance(
                MotivatingExample.Target,
                MotivatingExample.Options with
                {
                    Batches = 1,
                    Candidates = 2,
                    TimeLimit = Limit,
                }
            );
        Assert.InRange(MotivatingExample.TrueOptimum, solution.LowerBound, solution.UpperBound);
        Assert.InRange(solution.Gap, 0, 0.04);
    }

    [Fact]
    public void TheLedgerResumesTheProcedureFromItsProblems()
    {
        using var scratch = new Scratch();
        var (network, computed) = (Network(2, 2, 1), new System.Collections.Concurrent.ConcurrentBag<string>());
        var context = new RunContext(
            Profile.Quick,
            new TrialStore(scratch.Folder),
            computed.Add,
            CancellationToken.None
        );
        var run = new ChainRun(context, CaseStudySettings.For(Profile.Quick, network) with { Epochs = 20 });
        var first = run.Procedure;
        Directory.Delete(scratch["zhao-you/chain-procedure"], recursive: true);
        File.Delete(Directory.GetFiles(scratch["zhao-you/chain-problem"])[0]);
        computed.Clear();
        var second = run.Procedure;
        Assert.Equal(
            (first.Design.Planned.TotalCost, first.Design.LowerBound, 2),
            (second.Design.Planned.TotalCost, second.Design.LowerBound, computed.Count)
        );
    }

    private static IllinoisNetwork Network(
        int suppliers,
        int sites,
        int customers,
        BiofuelEconomics economics = null
    ) => new(CornHarvest.StandIn(), GasolineSupply.StandIn(), economics, suppliers, sites, customers);
}
