namespace ResearchKit.Learning;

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
