using ResearchKit.Notebooks;

namespace ResearchKit.Studies.NingYou;

/// <summary>
/// One of the paper's three problems: a model and its data, on which the methods are solved and their plans simulated.
/// The notebooks and the ledger both run this.
/// </summary>
public abstract class Experiment
{
    private protected Experiment(ExperimentSettings settings) => SharedSettings = Guard.NotNull(settings);

    /// <summary>The model that every method solves.</summary>
    public abstract TwoStageModel Model { get; }

    /// <summary>The fresh scenarios of <see cref="Simulate"/>.</summary>
    public abstract IReadOnlyList<double[]> TestScenarios { get; }

    /// <summary>The mean of the observations, which is the deterministic method's only scenario.</summary>
    public IReadOnlyList<double> MeanScenario => [.. Sources.SelectMany(source => Methods.MeanOf(source.Data))];

    /// <summary>The objective's name and unit.</summary>
    public abstract string ObjectiveTitle { get; }

    internal ExperimentSettings SharedSettings { get; }

    /// <summary>The independent sources, in the order of the model's uncertain values.</summary>
    internal abstract IReadOnlyList<DataSource> Sources { get; }

    /// <summary>The paper's table of objectives and times.</summary>
    internal abstract PublishedTable PublishedObjectives { get; }

    /// <summary>The paper's table of simulated plans, which case study 1 lacks.</summary>
    internal abstract PublishedTable? PublishedSimulation { get; }

    /// <summary>The criterion of one of <see cref="Methods"/> on the experiment's data.</summary>
    public Criterion CriterionOf(string method, CancellationToken cancellationToken = default) =>
        CriterionAt(method, Sources.Select(source => source.Budget), cancellationToken);

    /// <summary>Learns a method's criterion and solves the model under it.</summary>
    public SolvedMethod Solve(string method, Route route = Route.Default, CancellationToken cancellationToken = default)
    {
        var criterion = CriterionOf(method, cancellationToken);
        return new SolvedMethod(method, Model.Solve(criterion, OptionsOf(method, criterion, route), cancellationToken));
    }

    /// <summary>The same, with the bounds drawn as they close. An interrupt returns the best plan so far.</summary>
    public SolvedMethod SolveLive(string method, Route route = Route.Default)
    {
        var criterion = CriterionOf(method, Notebook.Cancellation);
        var solution = Model.SolveLive(criterion, OptionsOf(method, criterion, route), ObjectiveTitle);
        return new SolvedMethod(method, solution);
    }

    /// <summary>A plan's objective in each test scenario, with the best recourse.</summary>
    public Evaluation Simulate(Plan plan, CancellationToken cancellationToken = default)
    {
        var options = new SolveOptions { Solver = SharedSettings.Options.Solver };
        return Guard.NotNull(plan).Evaluate(TestScenarios, options, cancellationToken);
    }

    /// <summary>The model's size and the data's.</summary>
    public override string ToString() => $"{Model}, on {string.Join(" and ", Sources)}";

    /// <summary>The criterion at one budget for each source. Their classes multiply, as in (31) and (32).</summary>
    internal Criterion CriterionAt(string method, IEnumerable<double> budgets, CancellationToken cancellation) =>
        Criterion.Product(Sources.Zip(budgets, (source, budget) => source.CriterionOf(method, budget, cancellation)));

    private SolveOptions OptionsOf(string method, Criterion criterion, Route route)
    {
        var algorithm = (route, method) switch
        {
            (Route.Default, _) => SharedSettings.Options.Algorithm,
            (_, Methods.Deterministic) => Algorithm.ExtensiveForm,
            (_, Methods.Stochastic) => Algorithm.BendersDro,
            (Route.PublishedMaster, _) => Algorithm.TailoredCcg with { Pricing = Pricing.Fastest },
            _ when TakesPublishedSubproblem(criterion) => Algorithm.TailoredCcg,
            _ => Algorithm.TailoredCcg with { Pricing = Pricing.Program },
        };
        return SharedSettings.Options with { Algorithm = algorithm };
    }

    /// <summary>Whether (B3) is valid for this model and these sets, which the planner knows.</summary>
    private bool TakesPublishedSubproblem(Criterion criterion)
    {
        try
        {
            Model.Explain(criterion, new SolveOptions { Algorithm = Algorithm.TailoredCcg });
            return true;
        }
        catch (NotSupportedException)
        {
            return false;
        }
    }
}
