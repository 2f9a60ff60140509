namespace ResearchKit.Learning;

/// <summary>
/// Where a feature stands. Naming the place keeps features in line when a coefficient happens to be zero.
/// </summary>
/// <param name="Row">A constraint, the objective after the last of them, or −1 for the plan and the set.</param>
/// <param name="Column">
/// The variable, with the recourse after the first stage, or −1 for none; in row −1, the position.
/// </param>
/// <param name="Uncertain">The uncertain value that multiplies it, or −1.</param>
internal readonly record struct FeatureKey(int Row, int Column, int Uncertain = -1);

/// <summary>The counts that two requests must share for one generator to serve both.</summary>
internal sealed record RequestShape(int FirstStage, int Recourse, int Constraints, int Uncertain, int MeanBounds)
{
    public static RequestShape Of(ScenarioRequest request) =>
        new(
            request.Plan.Values.Count,
            request.Plan.Model.Symbols[SymbolKind.Recourse].Count,
            request.Plan.Model.Constraints.Count,
            request.Set.Support.Dimension,
            request.Set.MeanBounds.Length
        );

    /// <summary>
    /// Zhou et al.'s section 4.2: the plan, the set's bounds and the model's coefficients; and which of the two
    /// subproblems is asked.
    /// </summary>
    public static IEnumerable<(FeatureKey Key, double Value)> Features(ScenarioRequest request)
    {
        var (model, set, firstStage) = (request.Plan.Model, request.Set, request.Plan.Values.Count);
        double[] own =
        [
            request.IsFeasibility ? 1 : 0,
            .. request.Plan.Values,
            .. set.Support.Least,
            .. set.Support.Most,
            .. set.MeanBounds,
        ];
        int Column(Symbol? variable) =>
            variable is null ? -1 : variable.Index + (variable.Kind == SymbolKind.Recourse ? firstStage : 0);
        return own.Select((value, k) => (new FeatureKey(-1, k), value))
            .Concat(
                model
                    .Constraints.Select(constraint => constraint.Body)
                    .Append(model.Objective ?? 0)
                    .SelectMany(
                        (expression, row) =>
                            expression.Terms.Select(term =>
                                (
                                    new FeatureKey(row, Column(term.Decision), term.Uncertain?.Index ?? -1),
                                    term.Coefficient
                                )
                            )
                    )
            );
    }

    public override string ToString() =>
        $"{FirstStage} first-stage and {Recourse} recourse variables, {Constraints} constraints, {Uncertain} "
        + $"uncertain values and {MeanBounds} bounds on means";
}
