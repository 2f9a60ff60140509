namespace ResearchKit;

/// <summary>
/// An immutable, sparse snapshot of a model, always as a minimisation: min Offset + Cost·x + Q(x, ξ) over
/// <see cref="FirstStageRows"/>, where Q(x, ξ) is the least value of <see cref="RecourseCost"/> (its left side minus
/// its right) over <see cref="RecourseRows"/>.
/// </summary>
internal sealed record CompiledModel
{
    public required TwoStageModel Source { get; init; }

    /// <summary>1 if the user minimises, and −1 if the objective is the negative of one to be maximised.</summary>
    public required int Sense { get; init; }

    public required Symbol[] FirstStage { get; init; }

    public required Symbol[] Recourse { get; init; }

    public required Symbol[] Uncertain { get; init; }

    public required double Offset { get; init; }

    public required double[] Cost { get; init; }

    public required ModelRow[] FirstStageRows { get; init; }

    public required ModelRow[] RecourseRows { get; init; }

    public required ModelRow RecourseCost { get; init; }

    /// <summary>The user's hints, turned to give this snapshot's Q.</summary>
    public required RecourseHints Hints { get; init; }

    /// <summary>Whether slacks make the recourse feasible in every scenario.</summary>
    public bool IsElastic { get; init; }

    /// <summary>The name of a chance constraint that the snapshot leaves out, if there is one.</summary>
    public string? OmittedChance { get; init; }

    /// <summary>Turns a scenario into the user's units, for a message.</summary>
    public Func<double[], double[]> AsStated { get; init; } = scenario => scenario;

    public bool HasIntegerRecourse => Recourse.Any(variable => variable.IsInteger);

    /// <summary>Whether Q can be anything but one constant where the recourse is feasible.</summary>
    public bool HasRecourseCost => RecourseCost is not { Recourse: [], FirstStage: [], RightSide.IsCertain: true };

    public bool HasHints => Hints != RecourseHints.None;

    /// <summary>The nonzeros that one replica of the recourse adds to a master.</summary>
    public int ReplicaSize =>
        RecourseRows.Append(RecourseCost).Sum(row => 1 + row.Recourse.Length + row.FirstStage.Length);

    /// <summary>
    /// The model's variables, rows and objective in the user's units, without any chance constraints.
    /// </summary>
    public static CompiledModel Of(TwoStageModel model)
    {
        var objective = model.Objective
            ?? throw new InvalidOperationException("The model has no objective. Call Minimize or Maximize first.");
        var sense = model.IsMaximization ? -1 : 1;
        var offset = 0.0;
        var cost = new double[model.Symbols[SymbolKind.FirstStage].Count];
        foreach (var term in objective.Terms.Where(IsFirstStage))
        {
            if (term.Decision is null)
                offset += sense * term.Coefficient;
            else
                cost[term.Decision.Index] += sense * term.Coefficient;
        }

        Term[] recourseTerms = [.. objective.Terms.Where(term => !IsFirstStage(term))];
        var rowsByIsFirstStage = model.Constraints.ToLookup(
            constraint => constraint.Body.Terms.All(IsFirstStage),
            ModelRow.Of
        );
        return new CompiledModel
        {
            Source = model,
            Sense = sense,
            FirstStage = [.. model.Symbols[SymbolKind.FirstStage]],
            Recourse = [.. model.Symbols[SymbolKind.Recourse]],
            Uncertain = [.. model.Symbols[SymbolKind.Uncertain]],
            Offset = offset,
            Cost = cost,
            FirstStageRows = [.. rowsByIsFirstStage[true]],
            RecourseRows = [.. rowsByIsFirstStage[false]],
            RecourseCost = ModelRow.Of("objective", recourseTerms, sense, isEquality: true),
            Hints = model.Hints.AsMinimisation(sense),
        };
    }

    /// <summary>Whether a coordinate that varies multiplies a recourse variable in the row.</summary>
    public static bool HasUncertainRecourse(ModelRow row, bool[] varies) =>
        row.Recourse.Any(entry => entry.Value.Slopes.Any(term => varies[term.Index]));

    /// <summary>
    /// Whether Q is convex in the coordinates that vary: none of them multiplies a recourse variable.
    /// </summary>
    public bool IsConvexIn(bool[] varies) =>
        !RecourseRows.Append(RecourseCost).Any(row => HasUncertainRecourse(row, varies));

    /// <summary>The variables of a row, with their coefficients.</summary>
    public IEnumerable<(Symbol Variable, UncertainNumber Coefficient)> TermsOf(ModelRow row) =>
        row
            .FirstStage.Select(entry => (FirstStage[entry.Column], entry.Value))
            .Concat(row.Recourse.Select(entry => (Recourse[entry.Column], entry.Value)));

    public double FirstStageCost(ReadOnlySpan<double> plan)
    {
        var total = Offset;
        for (var j = 0; j < plan.Length; j++)
            total += Cost[j] * plan[j];
        return total;
    }

    /// <summary>
    /// A bound on Q for every plan, from the variables' bounds alone: zero for most costs, −∞ with revenues.
    /// </summary>
    public double LeastRecourseCost(double[] scenario)
    {
        double Least(Entry entry, Symbol variable)
        {
            var cost = entry.Value.At(scenario);
            var cheapest = cost > 0 ? variable.Lower : variable.Upper;
            return cost == 0 ? 0 : cost * cheapest;
        }

        var ofRecourse = RecourseCost.Recourse.Sum(entry => Least(entry, Recourse[entry.Column]));
        var ofPlan = RecourseCost.FirstStage.Sum(entry => Least(entry, FirstStage[entry.Column]));
        return ofRecourse + ofPlan - RecourseCost.RightSide.At(scenario);
    }

    /// <summary>
    /// The plan in a solver's solution, with its integers rounded, without dust and within its bounds.
    /// </summary>
    public double[] Clean(double[] values, bool roundsIntegers = true)
    {
        double Cleaned(Symbol variable)
        {
            var value = values[variable.Index];
            if (variable.IsInteger && roundsIntegers)
                value = Math.Round(value);
            if (Math.Abs(value) < Tolerances.PlanDust)
                value = 0;
            return Math.Clamp(value, variable.Lower, variable.Upper) + 0.0;
        }

        return Array.ConvertAll(FirstStage, Cleaned);
    }

    public void CheckDimension(int dimension, string what)
    {
        if (dimension != Uncertain.Length)
            throw new ArgumentException(
                $"{what} has {dimension} values, but the model has {Uncertain.Length} uncertain values "
                    + $"({string.Join(", ", Source.UncertainValues)}). "
                    + "Give one for each, in the order of declaration."
            );
    }

    private static bool IsFirstStage(Term term) => term.Uncertain is null && term.Decision?.Kind != SymbolKind.Recourse;
}
