namespace ResearchKit.Studies.NingYou;

/// <summary>
/// The planning model (19) to (30). One supply for each feedstock and one demand for each product hold in all periods,
/// as the paper's counts of binaries imply.
/// </summary>
public sealed class NetworkPlanning
{
    /// <summary>A capacity or a flow up to this is a solver's rounding error.</summary>
    internal const double Nothing = 1e-6;

    private readonly VariableArray expands;
    private readonly VariableArray level;
    private readonly VariableArray purchase;
    private readonly VariableArray sale;

    /// <summary>States the model.</summary>
    public NetworkPlanning(ProcessNetwork network)
        : this(network, PlanningModel.Of(Guard.NotNull(network))) { }

    /// <summary>Takes your own statement of the model, which may have other constraints, costs and variables.</summary>
    /// <param name="network">The case study.</param>
    /// <param name="model">
    /// A maximisation that keeps the paper's variables, each by period: Y, QE and Q in the first stage, and W, P and SA
    /// in the recourse. Its uncertain values are the supplies and then the demands.
    /// </param>
    public NetworkPlanning(ProcessNetwork network, TwoStageModel model)
    {
        (Network, Model) = (Guard.NotNull(network), Guard.NotNull(model));
        if (!model.IsMaximization)
            throw new ArgumentException("The model must maximise the net present value, as (19) does.", nameof(model));

        VariableArray Find(Stage stage, string name, int rows)
        {
            var found = stage.Variables.FirstOrDefault(array => array.Name == name);
            if (found is not null && found.Shape.Lengths.SequenceEqual([rows, network.PeriodCount]))
                return found;
            var kind = stage == model.FirstStage ? "first-stage" : "recourse";
            throw new ArgumentException(
                $"The model needs {rows}×{network.PeriodCount} {kind} variables named '{name}', "
                    + "which the tables and charts read.",
                nameof(model)
            );
        }

        expands = Find(model.FirstStage, "Y", network.ProcessCount);
        Expansion = Find(model.FirstStage, "QE", network.ProcessCount);
        Capacity = Find(model.FirstStage, "Q", network.ProcessCount);
        level = Find(model.Recourse, "W", network.ProcessCount);
        purchase = Find(model.Recourse, "P", network.Feedstocks.Count);
        sale = Find(model.Recourse, "SA", network.Products.Count);
    }

    /// <summary>The case study.</summary>
    public ProcessNetwork Network { get; }

    /// <summary>The model, which maximises the net present value.</summary>
    public TwoStageModel Model { get; }

    /// <summary>QE, by process and period.</summary>
    public VariableArray Expansion { get; }

    /// <summary>Q, by process and period.</summary>
    public VariableArray Capacity { get; }

    /// <summary>A process's capacity in the last period. Processes are counted from 1.</summary>
    internal double FinalCapacity(Plan plan, int process) => plan[Capacity[process - 1, Network.PeriodCount - 1]];

    /// <summary>The processes that have any capacity in the end, counted from 1.</summary>
    internal IReadOnlyList<int> Processes(Plan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        return [.. Enumerable.Range(1, Network.ProcessCount).Where(process => FinalCapacity(plan, process) > Nothing)];
    }

    /// <summary>
    /// The terms of (19) for a plan, in the mean over weighted scenarios such as its worst case. They are read from the
    /// model's own objective, so revenue less costs is that objective even if it was edited.
    /// </summary>
    public Accounts AccountsOf(Plan plan, IEnumerable<(double Probability, double[] Scenario)> scenarios)
    {
        ArgumentNullException.ThrowIfNull(plan);
        var outcomes = scenarios.Select(each => (each.Probability, Recourse: plan.Recourse(each.Scenario))).ToArray();
        double Mean(Expression term) => outcomes.Sum(each => each.Probability * each.Recourse[term]);

        Expression[] terms = [.. new[] { sale, expands, Expansion, level, purchase }.Select(ObjectiveTerms)];
        return new Accounts(
            Revenue: Mean(ObjectiveTerms(sale)),
            FixedInvestment: Mean(-ObjectiveTerms(expands)),
            VariableInvestment: Mean(-ObjectiveTerms(Expansion)),
            Operating: Mean(-ObjectiveTerms(level)),
            Purchases: Mean(-ObjectiveTerms(purchase))
        )
        {
            Other = Mean(terms.Sum() - Model.Objective!),
        };
    }

    /// <summary>
    /// The flows between chemicals and processes in one period, counted from 0, of one scenario, by the network's
    /// yields. A process is named with its capacity, and one that is idle has no flow.
    /// </summary>
    public IReadOnlyList<(string From, string To, double Amount)> Flows(
        Plan plan,
        IReadOnlyList<double> scenario,
        int period
    )
    {
        ArgumentNullException.ThrowIfNull(plan);
        var recourse = plan.Recourse(scenario);
        return
        [
            .. from i in Enumerable.Range(0, Network.ProcessCount)
            let running = recourse[level[i, period]]
            where running > Nothing
            let process = FormattableString.Invariant($"Process {i + 1} ({plan[Capacity[i, period]]:F0})")
            from j in Enumerable.Range(0, Network.Chemicals.Count)
            let made = Network.Yield[i][j] * running
            where made != 0
            select made > 0 ? (process, Network.Chemicals[j], made) : (Network.Chemicals[j], process, -made),
        ];
    }

    /// <summary>Whether the flows obey the paper's (25), which an edited model's need not.</summary>
    internal bool IsBalanced(Plan plan, IReadOnlyList<double> scenario, int period)
    {
        const double Rounding = 1e-4;
        var recourse = plan.Recourse(scenario);
        return Enumerable
            .Range(0, Network.Chemicals.Count)
            .Select(chemical => PlanningModel.Surplus(Network, level, purchase, sale, chemical, period))
            .All(surplus => Math.Abs(recourse[surplus]) <= Rounding);
    }

    /// <summary>The part of the objective that holds these variables.</summary>
    private Expression ObjectiveTerms(VariableArray array)
    {
        var variables = array.ToDictionary(variable => variable.Symbol);
        var uncertain = Model.UncertainValues.SelectMany(values => values).ToDictionary(value => value.Symbol);
        Expression Factor(Term term) =>
            term.Uncertain is null ? term.Coefficient : term.Coefficient * uncertain[term.Uncertain];
        return Model
            .Objective!.Terms.Where(term => term.Decision is not null && variables.ContainsKey(term.Decision))
            .Select(term => Factor(term) * variables[term.Decision!])
            .Sum();
    }
}
