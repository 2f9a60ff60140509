namespace ResearchKit;

/// <summary>
/// Rows that must hold together with probability at least 1 − α, for every distribution in a ball: Zhao and You's (3).
/// </summary>
public sealed partial class ChanceConstraint
{
    private readonly TwoStageModel model;

    internal ChanceConstraint(
        TwoStageModel model,
        string name,
        Constraint[] rows,
        double risk,
        DivergenceBall? ambiguity
    )
    {
        (this.model, Name, Rows, Risk, Ambiguity) = (
            model,
            name,
            rows.AsReadOnly(),
            ChanceStatistics.Probability(risk, $"The risk of '{name}'"),
            ambiguity
        );
        AdjustedRisk = ambiguity?.AdjustedRisk(risk) ?? risk;
        Inequalities =
        [
            .. from row in rows
            from relation in row.Relation == Relation.Equal
                ? [Relation.AtLeast, Relation.AtMost]
                : new[] { row.Relation }
            select ModelRow.Of(new Constraint(row.Body, relation, row.Name)).Centred(),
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

    /// <summary>The constraint with its risk.</summary>
    public override string ToString() =>
        $"{Name}: "
        + $"P({(Rows.Count == 1 ? new Constraint(Rows[0].Body, Rows[0].Relation) : $"all {Rows.Count} rows hold")}) "
        + $">= {Words.Figure(1 - Risk)}"
        + (Ambiguity is null ? "" : $" within {Ambiguity}, so α′ = {Words.Figure(AdjustedRisk)}");

    internal int CountViolations(IReadOnlyList<double> plan, double[][] scenarios)
    {
        var slacks = Array.ConvertAll(Inequalities, row => new Slack(row, plan));
        return scenarios.Count(scenario => Array.Exists(slacks, slack => slack.IsViolated(scenario)));
    }

    /// <summary>A row's slack at a fixed plan, which is affine in ξ.</summary>
    private sealed class Slack(ModelRow row, IReadOnlyList<double> plan)
    {
        private readonly double certainSize =
            row.FirstStage.Sum(entry => Math.Abs(entry.Value.Constant * plan[entry.Column]))
            + Math.Abs(row.RightSide.Constant);

        private readonly UncertainNumber slack = new(
            row.FirstStage.Sum(entry => entry.Value.Constant * plan[entry.Column]) - row.RightSide.Constant,
            [
                .. row.FirstStage.SelectMany(
                    entry => entry.Value.Slopes,
                    (entry, term) => (term.Index, term.Slope * plan[entry.Column])
                ),
                .. row.RightSide.Slopes.Select(term => (term.Index, -term.Slope)),
            ]
        );

        /// <summary>
        /// A plan on the boundary meets it only to rounding. The allowance shrinks with the terms, so that small units
        /// hide no risk.
        /// </summary>
        public bool IsViolated(double[] scenario)
        {
            var shortfall = -slack.At(scenario);
            if (shortfall <= 0)
                return false;
            var size = certainSize;
            foreach (var (index, slope) in slack.Slopes)
                size += Math.Abs(slope * scenario[index]);
            var ofSolver = Math.Min(Tolerances.ChanceRowShortfall, Tolerances.ChanceRowShare * size);
            return shortfall > ofSolver + (Tolerances.ChanceRowRounding * size);
        }
    }
}
