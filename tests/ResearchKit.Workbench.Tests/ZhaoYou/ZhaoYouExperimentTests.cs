using ResearchKit.Studies.ZhaoYou;

namespace ResearchKit.Workbench.Tests;

public class ZhaoYouExperimentTests
{
    private static readonly IllinoisNetwork Network = new(
        CornHarvest.StandIn(),
        GasolineSupply.StandIn(),
        suppliers: 2,
        sites: 2,
        customers: 1
    );

    private static readonly CaseStudySettings Small = new(Network)
    {
        Procedure = BiofuelChain.Options with { Replications = 10, Candidates = 2, ValidationSamples = 2_000 },
        SimulatedYears = 3,
    };

    [Fact]
    public void TheTrueOptimumFollowsTheRiskAndKnowsOnlyItsOwnModel()
    {
        // Each row holds with probability Φ(1) = 0.8413447, so each slack is 1, and 2 Σx = 33 − 3.
        var adjustedRisk = 1 - Math.Pow(0.8413447, 3);
        var model = MotivatingExample.Build(adjustedRisk + 0.01, DivergenceBall.Variation(0.02));
        Assert.Equal(15, MotivatingExample.TrueOptimumOf(model).Value, 1e-5);

        model.Add(model.FirstStage.Variables[0][0] <= 1);
        Assert.Null(MotivatingExample.TrueOptimumOf(model));
        var printed = MotivatingExample.Model();
        printed.Minimize(printed.Objective);
        Assert.Null(MotivatingExample.TrueOptimumOf(printed));
    }

    [Fact]
    public void TheLastCheckIsAtTheEpochLimit()
    {
        var settings = new TwoStartsSettings
        {
            Observations = 50,
            CheckInterval = 2,
            EpochLimit = 3,
        };
        var stages = TwoStarts.Train(settings).Select(stage => (stage.Epoch, stage.HasConverged));
        Assert.Equal([(0, false), (2, false), (3, false)], stages);
    }

    [Fact]
    public void TheSimulationKeepsAnEditedModelsFirstStageAndItsCost()
    {
        // A permit that the chance-constrained design must buy, and the two-stage model may do without.
        static BiofuelChain WithPermit(BiofuelChain ours, double least)
        {
            var model = ours.Model;
            var permit = model.FirstStage.Continuous("permit", lower: least);
            var named = model.Objective;
            model.Minimize(named + (7 * permit));
            VariableArray Find(string name) =>
                model.FirstStage.Variables.Concat(model.Recourse.Variables).Single(array => array.Name == name);
            return new BiofuelChain(Network, model, Find("CA"), Find("X"), Find("I"), Find("L"), [("Chain", named)]);
        }

        var edited = Small with
        {
            ChanceModel = (network, risk, ball) => WithPermit(BiofuelChain.ChanceConstrained(network, risk, ball), 1),
            TwoStageModel = network => WithPermit(BiofuelChain.TwoStage(network), 0),
        };
        var design = CaseStudy.Robust(edited, Sampler.Gaussian(Network.History));
        Assert.Equal(7, design.Outcome.Costs.Single(item => item.Name == "Other").Cost, 1e-6);

        var plants = BiofuelChain.TwoStage(Network).Build(design.Outcome.Capacities);
        Assert.Equal(
            CaseStudy.Simulate(Small, plants).Select(year => year.TotalCost + 7),
            CaseStudy.Simulate(edited, design.Plan).Select(year => year.TotalCost),
            (expected, actual) => Math.Abs(expected - actual) < 1e-4
        );
        Assert.Contains("permit", Assert.Throws<ArgumentException>(() => CaseStudy.Simulate(edited, plants)).Message);
        Assert.Throws<InvalidOperationException>(() => edited.TwoStageModel(Network).Build(design.Outcome.Capacities));
    }

    [Fact]
    public void ADesignSaysWhatKeepsItFromBeingOptimal()
    {
        var years = Sampler.Gaussian(Network.History);
        string LabelWith(ChanceOptions procedure) =>
            CaseStudy.Robust(Small with { Procedure = procedure }, years).Label;

        Assert.Equal("Distributionally robust", LabelWith(Small.Procedure with { RelativeGap = 1 }));
        Assert.StartsWith(
            "Distributionally robust, stopped with a gap of",
            LabelWith(Small.Procedure with { RelativeGap = 0 })
        );

        // Each plan may violate half of its samples, so none passes a test at 5%.
        var reckless = Small.Procedure.SampleAverage with { RiskRatio = 10 };
        var hopeless = Small.Procedure with { Samples = 10, Candidates = 0, SampleAverage = reckless };
        Assert.Equal("Distributionally robust, not validated", LabelWith(hopeless));
    }

    [Fact]
    public void ASillySettingIsRefusedByItsName()
    {
        static void Refused(string name, Func<object> make) =>
            Assert.StartsWith(name, Assert.Throws<ArgumentException>(make).Message);

        Refused("Observations", () => new MissingDataSettings { Observations = 3 });
        Refused("Seeds", () => new MissingDataSettings { Seeds = 0 });
        Refused("Risk", () => new TwoStartsSettings { Risk = 10 });
        Refused("ConvergenceShare", () => new TwoStartsSettings { ConvergenceShare = 5 });
        Refused("Epochs", () => Small with { Epochs = 0 });
        Refused("SimulatedYears", () => Small with { SimulatedYears = -1 });
    }
}
