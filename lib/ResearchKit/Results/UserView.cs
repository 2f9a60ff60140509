namespace ResearchKit;

/// <summary>
/// Translates between a reduced problem and the user's own: options and plug-ins one way, answers the other.
/// </summary>
internal sealed class UserView(Problem original, Reduced reduced, SolveOptions options)
{
    public Problem Original => original;

    public Reduced Reduced => reduced;

    /// <summary>
    /// The problem in the reduced one's units, but with the user's own big-Ms, against which claims are checked.
    /// </summary>
    public Reduced Scaled
    {
        get => field ?? reduced;
        init;
    }

    /// <summary>The size of the reduced objective's unit.</summary>
    public double Unit => Math.Abs(Back.ObjectiveUnit);

    /// <summary>
    /// The gaps in the reduced objective's units. If the user's costs are tiny, the absolute gap shrinks with them.
    /// </summary>
    public Gaps Gaps => new(options.RelativeGap, options.AbsoluteGap / Math.Max(Unit, 1));

    private MapBack Back => reduced.Back;

    public static Preferences PreferencesOf(SolveOptions options)
    {
#pragma warning disable RK0001
        var hasPlugIns = options.ScenarioSource is not null || options.Separators.Count > 0;
#pragma warning restore RK0001
        return new Preferences(options.Algorithm, options.Solver) { HasPlugIns = hasPlugIns };
    }

    public double Objective(double value) => Back.Objective(value);

    public ObjectiveBounds Bounds(double lower, double upper) => ObjectiveBounds.Of(Back.ObjectiveUnit, lower, upper);

    public Plan Plan(double[] values, string? stop = null) =>
        new(original.Model, Back.Plan(values)) { Solver = options.Solver, Stop = stop };

    /// <summary>The scenarios behind a candidate, equal ones of a class merged; built only if someone looks.</summary>
    public Lazy<IReadOnlyList<WeightedScenario>> WorstCase(Candidate? candidate)
    {
        // Only the atoms are kept, since a solution holds this for each of its iterations.
        var firstStage = candidate is null ? 0 : reduced.Model.FirstStageCost(candidate.Plan);
        var found = Array.ConvertAll(candidate?.Findings ?? [], finding =>
            (finding.Atoms, IsViolation: finding.Kind == FindingKind.Violation)
        );
        return new(() => [.. found.SelectMany((each, s) => Scenarios(s, each.Atoms, each.IsViolation, firstStage))]);
    }

    /// <summary>
    /// The preferences with the options' scenario source and separators, which speak in the user's terms.
    /// </summary>
    public Preferences WithPlugIns(Preferences preferences, StrategyDraft draft)
    {
#pragma warning disable RK0001
        var separators = options.Separators;
#pragma warning restore RK0001
        var hasSearchedSet = original.Classes.Any(each => each is AmbiguousClass { Set.Support: not LatentSet });
        foreach (var separator in hasSearchedSet ? [] : separators)
            draft.Record(
                StrategyRole.Separator,
                separator.Name,
                Fit.No("The criterion has no set that separators search.")
            );
        return preferences with
        {
            Seeds = options.ScenarioSource is { } source
                ? (plan, set, isFeasibility) => new ScenarioRequest(Plan(plan), set, isFeasibility).PutTo(source)
                : null,
            SourceIsSurrogate = options.SourceIsSurrogate,
            Separators = [.. separators.Select(separator => new CustomSeparatorChoice(separator, this))],
        };
    }

    /// <summary>Of a distribution that violates the rows, only the scenarios that do are shown.</summary>
    private IEnumerable<WeightedScenario> Scenarios(int classIndex, Atom[] atoms, bool isViolation, double firstStage)
    {
        foreach (var alike in atoms.GroupBy(atom => atom.Scenario, ScenarioComparer.Instance))
        {
            var value = alike.First().Value;
            if (isViolation && !(value > 0))
                continue;
            var probability = original.Classes[classIndex].Probability * alike.Sum(atom => atom.Probability);
            var cost = isViolation ? double.PositiveInfinity : firstStage + value;
            yield return new WeightedScenario(classIndex, probability, Back.Scenario(alike.Key), Objective(cost));
        }
    }
}
