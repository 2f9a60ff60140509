namespace ResearchKit;

/// <summary>Rows that must hold together with probability at least 1 − α, for every distribution in a ball: Zhao and You's (3).</summary>
public sealed class ChanceConstraint
{
    private readonly TwoStageModel model;

    internal ChanceConstraint(TwoStageModel model, string name, Constraint[] rows, double risk, DivergenceBall? ambiguity)
    {
        (this.model, Name, Rows, Risk, Ambiguity) = (model, name, rows.AsReadOnly(), ChanceStatistics.Probability(risk, $"The risk of '{name}'"), ambiguity);
        AdjustedRisk = ambiguity?.AdjustedRisk(risk) ?? risk;
        Inequalities =
        [
            .. from row in rows
               from relation in row.Relation == Relation.Equal ? [Relation.AtLeast, Relation.AtMost] : new[] { row.Relation }
               select CompiledModel.Scaled(new Constraint(row.Body, relation, row.Name)),
        ];
    }

    /// <summary>The name it has in its model.</summary>
    public string Name { get; }

    /// <summary>The rows. A scenario violates the constraint when any of them fails.</summary>
    public IReadOnlyList<Constraint> Rows { get; }

    /// <summary>α.</summary>
    public double Risk { get; }

    /// <summary>The distributions to guard against; null for the sampled one alone.</summary>
    public DivergenceBall? Ambiguity { get; }

    /// <summary>α′ of (18), the risk allowed under the sampled distribution.</summary>
    public double AdjustedRisk { get; }

    /// <summary>The rows as a(ξ)·x ≥ b(ξ), with coefficients near 1.</summary>
    internal ModelRow[] Inequalities { get; }

    /// <summary>The number of scenarios in which the plan fails a row: N′ times q̂ of (26).</summary>
    public int Violations(Plan plan, IReadOnlyList<double[]> scenarios)
    {
        if (Guard.NotNull(plan).Model != model || Inequalities.Any(row => row.FirstStage.Any(entry => entry.Column >= plan.Values.Count)))
            throw new ArgumentException($"The plan belongs to another model than '{Name}', or is older than its variables. Solve again.", nameof(plan));
        var points = Guard.Vectors(scenarios, nameof(scenarios));
        Guard.SameLength(points[0].Length, "A scenario", model.Symbols[SymbolKind.Uncertain].Count, "the model's uncertain vector");
        return CountViolations(plan.Values, points);
    }

    /// <summary>The constraint with its risk.</summary>
    public override string ToString() =>
        $"{Name}: P({(Rows.Count == 1 ? new Constraint(Rows[0].Body, Rows[0].Relation) : $"all {Rows.Count} rows hold")}) >= {Expression.Format(1 - Risk)}"
        + (Ambiguity is null ? "" : $" within {Ambiguity}, so α′ = {Expression.Format(AdjustedRisk)}");

    internal int CountViolations(IReadOnlyList<double> plan, double[][] scenarios)
    {
        // With the plan fixed, each row's slack is affine in ξ. A plan on a row's boundary meets it only to the solver's tolerance.
        UncertainNumber Slack(ModelRow row) => new(
            row.FirstStage.Sum(entry => entry.Value.Constant * plan[entry.Column]) - row.RightSide.Constant
                + 2e-6 + (1e-12 * row.FirstStage.Sum(entry => Math.Abs(entry.Value.Constant * plan[entry.Column]))),
            [
                .. row.FirstStage.SelectMany(entry => entry.Value.Slopes, (entry, term) => (term.Index, term.Slope * plan[entry.Column])),
                .. row.RightSide.Slopes.Select(term => (term.Index, -term.Slope)),
            ]);
        var slacks = Array.ConvertAll(Inequalities, Slack);
        return scenarios.Count(scenario => Array.Exists(slacks, slack => slack.At(scenario) < 0));
    }
}
