using Plotly.NET;
using ResearchKit.Notebooks;

namespace ResearchKit.Studies.NingYou;

/// <summary>A case study of section 3: Tables 3 to 6, and Figures 7 to 20.</summary>
public sealed class NetworkExperiment : Experiment
{
    /// <summary>The name of the stochastic program that is solved on a sample.</summary>
    internal const string Sampled = $"{Methods.Stochastic}, sampled";

    /// <summary>A sample's scenarios from each pair of classes.</summary>
    internal const int PerPair = 1;

    /// <summary>Draws the data and states the model.</summary>
    /// <param name="settings">The network, sizes and hyperparameters.</param>
    /// <param name="buildModel">
    /// States the model of a network, as <see cref="NetworkPlanning(ProcessNetwork, TwoStageModel)"/> describes it. The
    /// default is the paper's (19) to (30).
    /// </param>
    public NetworkExperiment(NetworkSettings settings, Func<ProcessNetwork, TwoStageModel>? buildModel = null)
        : base(settings)
    {
        var network = settings.Network;
        if (network.LeastExpansion > network.MostExpansion)
            throw new ArgumentException(
                $"LeastExpansion is {Words.Figure(network.LeastExpansion)} but MostExpansion is "
                    + $"{Words.Figure(network.MostExpansion)}, so (20) allows no expansion."
            );

        Settings = settings;
        Planning = buildModel is null
            ? new NetworkPlanning(network)
            : new NetworkPlanning(network, buildModel(network));
        int[]? components = network.CaseNumber == 1 ? [1, 1] : null;
        string[] Titles(string prefix, IEnumerable<int> chemicals) =>
            [.. chemicals.Select(j => $"{prefix} {network.Chemicals[j]} ({network.Unit})")];

        var supplies = network.Supply.Sample(settings.SupplyCount, settings.Seed);
        Supply = new DataSource(network.Supply, supplies, settings)
        {
            Budget = settings.SupplyBudget,
            AxisTitles = Titles("Supply of", network.Feedstocks),
            PublishedComponents = components,
        };
        var demands = network.Demand.Sample(settings.DemandCount, settings.Seed + 1);
        Demand = new DataSource(network.Demand, demands, settings)
        {
            Budget = settings.DemandBudget,
            AxisTitles = Titles("Demand for", network.Products),
            PublishedComponents = components,
        };
        TestScenarios = network.Sampler.Sample(settings.TestCount, settings.Seed + 2);
    }

    /// <summary>The model, with what its plans build, earn and spend.</summary>
    public NetworkPlanning Planning { get; }

    /// <summary>The observations of su.</summary>
    public DataSource Supply { get; }

    /// <summary>The observations of du.</summary>
    public DataSource Demand { get; }

    /// <inheritdoc/>
    public override TwoStageModel Model => Planning.Model;

    /// <inheritdoc/>
    public override IReadOnlyList<double[]> TestScenarios { get; }

    /// <inheritdoc/>
    public override string ObjectiveTitle => $"Net present value ({Settings.Network.MoneyUnit})";

    internal NetworkSettings Settings { get; }

    internal override IReadOnlyList<DataSource> Sources => [Supply, Demand];

    internal override PublishedTable PublishedObjectives => new(Settings.Network.CaseNumber == 1 ? 3 : 5);

    internal override PublishedTable? PublishedSimulation => Settings.Network.CaseNumber == 1 ? null : new(6);

    private SolveOptions SampleOptions => Settings.Options with { RelativeGap = Settings.SampleGap };

    /// <summary>Solves the stochastic program on one scenario from each pair of classes.</summary>
    public SolvedMethod SolveSample(CancellationToken cancellationToken = default)
    {
        var sample = SampledBounds.Sample(Supply.Data, Demand.Data, PerPair, Settings.SampledPlanSeed);
        return new SolvedMethod(Sampled, Model.Solve(sample, SampleOptions, cancellationToken));
    }

    /// <summary>Bounds the stochastic program over all pairs of observations, around a candidate plan.</summary>
    public SampledBounds BoundBySampling(Plan candidate, CancellationToken cancellationToken = default) =>
        SampledBounds.Of(
            candidate,
            Supply.Data,
            Demand.Data,
            Settings.SolvedSamples,
            Settings.EvaluatedSamples,
            Settings.SampledBoundsSeed,
            SampleOptions,
            cancellationToken
        );

    /// <summary>Figure 20: solves DDSRO at each pair of the settings' budgets, and draws its value.</summary>
    /// <param name="cancellationToken">Stops the solves. The chart then has the cells so far, and says so.</param>
    public GenericChart SweepBudgets(CancellationToken cancellationToken = default) =>
        BudgetChart(BudgetValues(cancellationToken));

    /// <summary>DDSRO's value by supply budget and demand budget; NaN where a solve did not close its gap.</summary>
    internal double[][] BudgetValues(CancellationToken cancellationToken)
    {
        double Value(double supplyBudget, double demandBudget)
        {
            if (cancellationToken.IsCancellationRequested)
                return double.NaN;
            var criterion = CriterionAt(Methods.Ddsro, [supplyBudget, demandBudget], cancellationToken);
            var options = Settings.AtBudgets(supplyBudget, demandBudget).Options;
            var solution = Model.Solve(criterion, options, cancellationToken);
            return solution.Status == SolveStatus.Optimal ? solution.Objective : double.NaN;
        }

        double[] Row(double supplyBudget) => [.. Settings.DemandBudgets.Select(demand => Value(supplyBudget, demand))];
        return [.. Settings.SupplyBudgets.Select(Row)];
    }

    internal GenericChart BudgetChart(double[][] values)
    {
        var open = values.Sum(row => row.Count(double.IsNaN));
        return Charts.Heatmap(
            "Demand budget",
            "Supply budget",
            ObjectiveTitle,
            Settings.DemandBudgets.Select(Words.Figure),
            Settings.SupplyBudgets.Select(Words.Figure),
            values,
            open == 0 ? null : $"Left blank: {Words.Count(open, "solve")} that stopped or found no optimum"
        );
    }
}
