namespace ResearchKit;

public sealed partial class TwoStageModel
{
    private readonly List<ChanceConstraint> chanceConstraints = [];

    /// <summary>
    /// The chance constraints in the order they were added. A model that has any cannot be solved under a
    /// <see cref="Criterion"/>.
    /// </summary>
    public IReadOnlyList<ChanceConstraint> ChanceConstraints => chanceConstraints.AsReadOnly();

    /// <summary>
    /// Adds a joint chance constraint: all the rows hold together with probability at least 1 −
    /// <paramref name="risk"/>.
    /// </summary>
    /// <param name="rows">Constraints on first-stage variables and uncertain values.</param>
    /// <param name="risk">α, such as 0.05.</param>
    /// <param name="ambiguity">The distributions for which it must hold; by default the sampled one alone.</param>
    /// <param name="name">By default chance0, chance1, … by position.</param>
    public ChanceConstraint AddChance(
        IEnumerable<Constraint> rows,
        double risk,
        DivergenceBall? ambiguity = null,
        string? name = null
    )
    {
        name ??= $"chance{chanceConstraints.Count}";
        Constraint[] named = [.. Guard.NotNull(rows).Select((row, i) => Checked(row, $"{name}[{i}]"))];
        if (!named.Any(row => row.Body.Terms.Any(term => term.Uncertain is not null)))
            throw new ArgumentException(
                $"The chance constraint '{name}' has no row with an uncertain value. "
                    + "Give it one, or use Add for rows that must always hold.",
                nameof(rows)
            );
        if (
            named
                .SelectMany(row => row.Body.Terms)
                .FirstOrDefault(term => term.Decision?.Kind == SymbolKind.Recourse)
                .Decision is
            { } recourse
        )
            throw new NotSupportedException(
                $"The chance constraint '{name}' uses the recourse variable {recourse.Name}. "
                    + "Its decisions are taken before ξ is known: declare them on FirstStage."
            );
        chanceConstraints.Add(new ChanceConstraint(this, name, named, risk, ambiguity));
        return chanceConstraints[^1];
    }

    /// <summary>
    /// Adds a single chance constraint: the row holds with probability at least 1 − <paramref name="risk"/>.
    /// </summary>
    /// <inheritdoc cref="AddChance(IEnumerable{Constraint}, double, DivergenceBall?, string?)"/>
    public ChanceConstraint AddChance(
        Constraint row,
        double risk,
        DivergenceBall? ambiguity = null,
        string? name = null
    ) => AddChance([row], risk, ambiguity, name);

    /// <summary>The model's size.</summary>
    public override string ToString()
    {
        List<string> counts =
        [
            Words.Count(Symbols[SymbolKind.FirstStage].Count, "first-stage variable"),
            Words.Count(Symbols[SymbolKind.Recourse].Count, "recourse variable"),
            Words.Count(Symbols[SymbolKind.Uncertain].Count, "uncertain value"),
            Words.Count(constraints.Count, "constraint"),
        ];
        if (chanceConstraints.Count > 0)
            counts.Add(Words.Count(chanceConstraints.Count, "chance constraint"));
        return string.Join(", ", counts);
    }

    /// <summary>A snapshot of the model, which must have no chance constraint.</summary>
    internal CompiledModel Compile() =>
        chanceConstraints is [var chance, ..]
            ? throw new NotSupportedException(
                $"The model has the chance constraint '{chance.Name}', which a criterion or a model file would "
                    + "ignore. Solve it with SolveChance or SolveSampleAverage."
            )
            : CompiledModel.Of(this);

    /// <summary>The rest of the model, for callers that see to its chance constraints themselves.</summary>
    internal CompiledModel CompileWithoutChanceConstraints() =>
        CompiledModel.Of(this) with
        {
            OmittedChance = chanceConstraints.FirstOrDefault()?.Name,
        };
}
