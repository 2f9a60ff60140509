namespace ResearchKit;

/// <summary>One scenario of a worst-case distribution.</summary>
public sealed class WeightedScenario
{
    private readonly double[] values;

    internal WeightedScenario(int classIndex, double probability, double[] values, double objective) =>
        (Class, Probability, this.values, Objective) = (classIndex, probability, values, objective);

    /// <summary>The position of its class in a mixture, counting those of positive probability; otherwise 0.</summary>
    public int Class { get; }

    /// <summary>
    /// Its probability, the class's included. For a scenario that only shows a plan infeasible it has no meaning.
    /// </summary>
    public double Probability { get; }

    /// <summary>A copy of the uncertain values, in the order of declaration.</summary>
    public double[] Values => [.. values];

    /// <summary>
    /// The plan's whole objective in this scenario; the worst infinity where the recourse is infeasible.
    /// </summary>
    public double Objective { get; }

    /// <summary>The probability, the values and the objective.</summary>
    public override string ToString() =>
        $"{Expression.Format(Probability)} at ({string.Join(", ", values.Select(Expression.Format))}): "
        + $"{Expression.Format(Objective)}";

    /// <summary>The scenarios behind a candidate, equal ones of a class merged; built only if someone looks.</summary>
    internal static Lazy<IReadOnlyList<WeightedScenario>> Of(
        CompiledModel model,
        Criterion criterion,
        Candidate? candidate
    )
    {
        var firstStage = candidate is null ? 0 : model.FirstStageCost(candidate.Plan);
        (FindingKind Kind, Atom[] Atoms)[] found =
        [
            .. (candidate?.Findings ?? []).Select(finding => (finding.Kind, finding.Atoms)),
        ];
        return new(() =>
            [
                .. from each in found.Index()
                from like in each.Item.Atoms.GroupBy(atom => atom.Scenario, ScenarioComparer.Instance)
                let value = like.First().Value
                where each.Item.Kind != FindingKind.Violation || value > 0
                select new WeightedScenario(
                    each.Index,
                    criterion.Classes[each.Index].Probability * like.Sum(atom => atom.Probability),
                    like.Key,
                    model.Scale
                        * (each.Item.Kind == FindingKind.Violation ? double.PositiveInfinity : firstStage + value)
                ),
            ]
        );
    }
}
