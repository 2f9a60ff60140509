namespace ResearchKit;

/// <summary>
/// Values of a model's first-stage variables, and what follows from them in any scenario. Without options, its methods
/// use the solver that found it.
/// </summary>
public sealed class Plan
{
    private readonly CompiledModel model;
    private readonly double[] values;

    internal Plan(CompiledModel model, double[] values)
    {
        this.model = model;
        this.values = values;
    }

    /// <summary>
    /// The model that the plan belongs to. The plan keeps the constraints and objective that it had then.
    /// </summary>
    public TwoStageModel Model => model.Source;

    /// <summary>The values in the order of declaration.</summary>
    public IReadOnlyList<double> Values => values.AsReadOnly();

    /// <summary>The objective's terms that hold neither a recourse variable nor an uncertain value.</summary>
    public double FirstStageObjective => (model.Sense * model.FirstStageCost(values)) + 0.0;

    internal Solver Solver { get; init; } = Solver.Highs;

    /// <summary>How the solve that found the plan was cut short; null if it was not.</summary>
    internal string? Stop { get; init; }

    /// <summary>The value of a first-stage variable, or of an expression in them.</summary>
    public double this[Expression expression] => Read(expression, null, null);

    /// <summary>The values of an array of first-stage variables, with the last index running fastest.</summary>
    public double[] this[VariableArray variables] => [.. variables.Select(variable => this[variable])];

    /// <summary>The best recourse in one scenario.</summary>
    /// <exception cref="OperationCanceledException">The options' time limit passed.</exception>
    public RecourseSolution Recourse(IReadOnlyList<double> scenario, SolveOptions? options = null)
    {
        var point = Guard.Vector(scenario, nameof(scenario));
        WholeModel().CheckDimension(point.Length, "The scenario");
        var scaled = ScaledFor(KnownClass.Uniform([point]));
        var context = new SolveContext(options?.Solver ?? Solver, 1);
        using var lp = new RecourseLp(scaled.Model, context);
        var nothingVaries = new bool[point.Length];
        var scaledPoint = scaled.Problem.Classes[0].Start.Atoms[0].Scenario;
        var atPlan = new RecourseAtPlan(scaled.Model, scaled.Back.ReducedPlan(values), nothingVaries);
        var solved = lp.Solve(atPlan, scaledPoint, new Deadline(options?.TimeLimit, default));
        var objective = FirstStageObjective + scaled.Back.Objective(solved.Value);
        if (!solved.IsFeasible)
            return new RecourseSolution(isFeasible: false, objective, gradient: null, expression =>
                Read(expression, point, [])
            );

        var own = solved with { Values = scaled.Back.Recourse(solved.Values), Duals = scaled.Back.Duals(solved.Duals) };
        var slopes = model.HasIntegerRecourse
            ? null
            : new RecourseAtPlan(model, values, nothingVaries).ScenarioGradient(own);
        var gradient = slopes?.Select(slope => (model.Sense * slope) + 0.0).ToArray();
        return new RecourseSolution(isFeasible: true, objective, gradient, expression =>
            Read(expression, point, own.Values)
        );
    }

    /// <summary>
    /// The plan's objective in each of many equally likely scenarios, such as held-out data, with its statistics.
    /// </summary>
    /// <exception cref="InvalidOperationException">The recourse is unbounded in a scenario.</exception>
    /// <exception cref="OperationCanceledException">
    /// The token was cancelled, or the options' time limit passed.
    /// </exception>
    public Evaluation Evaluate(
        IReadOnlyList<double[]> scenarios,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        var points = Guard.Vectors(scenarios, nameof(scenarios));
        WholeModel().CheckDimension(points[0].Length, "A scenario");
        options ??= new SolveOptions { Solver = Solver };
        var context = new SolveContext(options.Solver, options.Threads)
        {
            Deadline = new Deadline(options.TimeLimit, cancellationToken),
        };
        var known = KnownClass.Uniform(points);
        var scaled = ScaledFor(known);
        var plan = scaled.Back.ReducedPlan(values);
        var reduced = scaled.Then(new CapacitiesAsBounds(plan));
        using var recourse = new ClassRecourse(reduced.Model, known.Varies, context);
        using var sweep = new ScenarioSweep(recourse, scaled.Problem.Classes[0].Start.Atoms, takesShortcuts: true);
        var firstStage = reduced.Model.FirstStageCost(plan);
        double[] costs;
        try
        {
            costs = sweep.Run(plan, bundleCount: 0).Values;
        }
        catch (OperationCanceledException stop)
        {
            var cause = cancellationToken.IsCancellationRequested ? "was cancelled" : "reached its time limit";
            var progress = $"{Words.Number(sweep.CountFinished())} of {Words.Count(points.Length, "scenario")}";
            throw new OperationCanceledException($"The evaluation {cause} after {progress}.", stop, cancellationToken);
        }

        return new Evaluation(
            Array.ConvertAll(costs, cost => model.Sense * reduced.Back.Objective(firstStage + cost)),
            model.Sense
        );
    }

    /// <summary>
    /// The plan's objective under a criterion, with the worst distribution: Lu and Zeng's WCEV(O) of (4), plus the
    /// first stage.
    /// </summary>
    public Assessment Assess(
        Criterion criterion,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Assessor(criterion, options, cancellationToken).OfCost();

    /// <summary>
    /// The worst expected total violation of the recourse constraints: WCEV(F) of Lu and Zeng's (16). It is zero
    /// exactly when the plan is feasible almost surely. The status tells only whether that value is proved. Each
    /// constraint counts in units that make its coefficients about 1.
    /// </summary>
    public Assessment AssessViolation(
        Criterion criterion,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Assessor(criterion, options, cancellationToken).OfViolation();

    /// <summary>The nonzero values by name, and whether the solve that found them stopped early.</summary>
    public override string ToString() =>
        string.Join(
            ", ",
            model
                .FirstStage.Zip(values)
                .Where(at => at.Second != 0)
                .Select(at => $"{at.First.Name} = {Words.Figure(at.Second)}")
                .DefaultIfEmpty("all zero")
        ) + (Stop is null ? "" : $". {Stop}.");

    internal static Plan Checked(CompiledModel model, double[] values)
    {
        const double Slack = Tolerances.PlanFeasibility;
        Guard.SameLength(values.Length, nameof(values), model.FirstStage.Length, "the first stage");
        var cleaned = model.Clean(values);
        if (
            model.FirstStage.FirstOrDefault(variable =>
                Math.Abs(cleaned[variable.Index] - values[variable.Index]) > Slack
            ) is
            { } off
        )
            throw new ArgumentException(
                $"{off.Name} cannot be {Words.Figure(values[off.Index])}: it is "
                    + $"{(off.IsInteger ? "a whole number " : "")}in [{Words.Figure(off.Lower)}, "
                    + $"{Words.Figure(off.Upper)}].",
                nameof(values)
            );
        if (RowCheck.BrokenBy(model, cleaned) is { } row)
            throw new ArgumentException($"The values break the first-stage constraint '{row.Name}'.", nameof(values));
        return new Plan(model, cleaned);
    }

    /// <summary>With the first stage fixed, so that the plan's own values help to choose the units.</summary>
    private Reduced ScaledFor(KnownClass scenarios)
    {
        Symbol Fixed(Symbol variable, double value) =>
            new(variable.Kind, variable.Index, variable.Name, value, value, variable.IsInteger);
        var atPlan = model with { FirstStage = [.. model.FirstStage.Zip(values, Fixed)] };
        return Planner.Scale(new Problem(atPlan, [scenarios]), new Preferences(Algorithm.Default, Solver));
    }

    private PlanAssessor Assessor(Criterion criterion, SolveOptions? options, CancellationToken token) =>
        new(WholeModel(), values, Guard.NotNull(criterion), options ?? new SolveOptions { Solver = Solver }, token);

    private CompiledModel WholeModel() =>
        model.OmittedChance is { } chance
            ? throw new NotSupportedException(
                $"The model has the chance constraint '{chance}', which this would ignore. "
                    + "Count the plan's failures with ChanceConstraint.Violations."
            )
            : model;

    private double Read(Expression expression, double[]? scenario, double[]? recourse)
    {
        if (Guard.NotNull(expression).Model is { } owner && owner != Model)
            throw new ArgumentException(
                $"'{expression}' belongs to another model than this plan. "
                    + "In a notebook, solve again after re-running the cell that declares it.",
                nameof(expression)
            );
        double Value(Symbol? symbol)
        {
            if (symbol is null)
                return 1;
            var known = symbol.Kind switch
            {
                SymbolKind.FirstStage => values,
                SymbolKind.Recourse => recourse,
                SymbolKind.Uncertain => scenario,
                _ => [],
            }
                ?? throw new ArgumentException(
                    $"{symbol.Name} has a value only in a scenario. Read it from Plan.Recourse(scenario).",
                    nameof(expression)
                );
            return symbol.Index < known.Length
                ? known[symbol.Index]
                : throw new ArgumentException(
                    $"{symbol.Name} is not part of this plan: it is a selector, or was declared after the solve.",
                    nameof(expression)
                );
        }

        return expression.Terms.Sum(term => term.Coefficient * Value(term.Decision) * Value(term.Uncertain)) + 0.0;
    }
}
