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

    /// <summary>
    /// Solves Zhao and You's sample average problem (P2): each chance constraint may fail in ⌊γN⌋ of the N samples.
    /// That is the exact problem if the samples are all the outcomes, equally likely. Otherwise
    /// <see cref="SolveChance"/> says what it is worth.
    /// </summary>
    public SampleAverageSolution SolveSampleAverage(
        IReadOnlyList<double[]> samples,
        SampleAverageOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        var (problem, points) = (new SampleAverageProblem(this), Guard.Vectors(samples, nameof(samples)));
        problem.Model.CheckDimension(points[0].Length, "A sample");
        options ??= new SampleAverageOptions();
        return problem.Solve(
            [.. chanceConstraints.Select(_ => points)],
            options,
            new Deadline(options.TimeLimit, cancellationToken)
        );
    }

    /// <summary>
    /// Runs the procedure of Zhao and You's Figure 2: solves many sample average problems, validates their plans on
    /// fresh draws, and bounds the optimum from both sides. A limit or a cancellation returns the plan and bounds
    /// obtained so far.
    /// </summary>
    public ChanceSolution SolveChance(
        Sampler sampler,
        ChanceOptions? options = null,
        CancellationToken cancellationToken = default
    ) =>
        new ChanceProcedure(new SampleAverageProblem(this), Guard.NotNull(sampler), options ?? new ChanceOptions()).Run(
            cancellationToken
        );
}
