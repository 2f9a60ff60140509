namespace ResearchKit.Studies.NingYou;

/// <summary>The motivating example of section 1.1: Tables 1 and 2, and Figures 1 to 3.</summary>
public sealed class ExampleExperiment : Experiment
{
    /// <summary>Draws the data and states the model.</summary>
    /// <param name="settings">The sizes and hyperparameters.</param>
    /// <param name="buildModel">States a model with three uncertain needs. The default is the paper's (1).</param>
    public ExampleExperiment(ExampleSettings settings, Func<TwoStageModel>? buildModel = null)
        : base(settings)
    {
        var population = MotivatingExample.Population;
        Model = buildModel is null ? new MotivatingExample().Model : Guard.NotNull(buildModel());
        Needs = new DataSource(population, population.Sample(settings.Count, settings.Seed), settings)
        {
            Budget = settings.Budget,
            AxisTitles = ["u₁", "u₂", "u₃"],
            PublishedComponents = [2, 2, 2, 1],
        };
        TestScenarios = population.Sampler.Sample(settings.TestCount, settings.Seed + 1);
    }

    /// <summary>The observations of u.</summary>
    public DataSource Needs { get; }

    /// <inheritdoc/>
    public override TwoStageModel Model { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<double[]> TestScenarios { get; }

    /// <inheritdoc/>
    public override string ObjectiveTitle => "Cost";

    internal override IReadOnlyList<DataSource> Sources => [Needs];

    internal override PublishedTable PublishedObjectives => new(1);

    internal override PublishedTable PublishedSimulation => new(2);

    /// <summary>Solves the two methods whose inputs Table 1 gives away: the deterministic one and the box.</summary>
    public IReadOnlyList<SolvedMethod> SolveOnPublishedInputs()
    {
        var mean = Criterion.Expectation([MotivatingExample.PublishedMeans]);
        var box = Criterion.WorstCase(UncertaintySet.Box([0, 0, 0], MotivatingExample.InferredUpperBounds));
        return [new(Methods.Deterministic, Model.Solve(mean)), new(Methods.Robust, Model.Solve(box))];
    }

    /// <summary>The percentage of test scenarios in which some need exceeds what is bought now.</summary>
    /// <param name="bought">The first-stage purchases x.</param>
    public Estimate ShortagePercent(IReadOnlyList<double> bought)
    {
        Guard.SameLength(Guard.NotNull(bought).Count, nameof(bought), TestScenarios[0].Length, "a scenario");
        bool IsShort(double[] needs) => needs.Where((need, good) => need > bought[good]).Any();
        return Estimate.Of(TestScenarios.Select(needs => IsShort(needs) ? 100.0 : 0));
    }
}
