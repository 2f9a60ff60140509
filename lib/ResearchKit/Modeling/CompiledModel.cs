namespace ResearchKit;

/// <summary>
/// An immutable, sparse snapshot of a model, always as a minimisation:
/// min Offset + Cost·x + Q(x, ξ) over <see cref="FirstStageRows"/>, where Q(x, ξ) is the least value of
/// <see cref="RecourseCost"/> (its left side minus its right) over <see cref="RecourseRows"/>.
/// </summary>
internal sealed record CompiledModel
{
    public required TwoStageModel Source { get; init; }

    /// <summary>
    /// The user's objective for each unit of this one: a power of two, negative when the user maximises.
    /// </summary>
    public required double Scale { get; init; }

    public required Symbol[] FirstStage { get; init; }
    public required Symbol[] Recourse { get; init; }
    public required Symbol[] Uncertain { get; init; }
    public required double Offset { get; init; }
    public required double[] Cost { get; init; }
    public required ModelRow[] FirstStageRows { get; init; }
    public required ModelRow[] RecourseRows { get; init; }
    public required ModelRow RecourseCost { get; init; }
    public required RecourseHints Hints { get; init; }

    /// <summary>Whether slacks make the recourse feasible in every scenario.</summary>
    public bool IsElastic { get; init; }

    /// <summary>The name of a chance constraint that the snapshot leaves out, if there is one.</summary>
    public string? OmittedChance { get; init; }

    public bool HasIntegerRecourse => Recourse.Any(variable => variable.IsInteger);

    /// <summary>The nonzeros that one replica of the recourse adds to a master.</summary>
    public int ReplicaSize =>
        RecourseRows.Append(RecourseCost).Sum(row => 1 + row.Recourse.Length + row.FirstStage.Length);

    public static CompiledModel Of(TwoStageModel model) =>
        model.ChanceConstraints is [var chance, ..]
            ? throw new NotSupportedException(
                $"The model has the chance constraint '{chance.Name}', which a criterion or a model file would "
                    + "ignore. Solve it with SolveChance or SolveSampleAverage."
            )
            : WithoutChanceConstraints(model);

    /// <summary>The rest of the model, for callers that see to its chance constraints themselves.</summary>
    public static CompiledModel WithoutChanceConstraints(TwoStageModel model)
    {
        var objective = model.Objective
            ?? throw new InvalidOperationException("The model has no objective. Call Minimize or Maximize first.");

        // Costs become matrix entries of the master, so extreme ones are brought to about 1, as the rows are.
        var middle = Middle(objective.Terms.Where(term => term.Decision is not null));
        var factor = (model.IsMaximization ? -1 : 1) / (middle is > 1e-3 and < 1e4 ? 1 : middle);
        var (cost, offset) = (new double[model.Symbols[SymbolKind.FirstStage].Count], 0.0);
        foreach (var term in objective.Terms.Where(IsFirstStage))
        {
            if (term.Decision is null)
                offset += factor * term.Coefficient;
            else
                cost[term.Decision.Index] += factor * term.Coefficient;
        }

        var rows = model.Constraints.ToLookup(constraint => constraint.Body.Terms.All(IsFirstStage), Scaled);
        return new CompiledModel
        {
            Source = model,
            Scale = 1 / factor,
            FirstStage = [.. model.Symbols[SymbolKind.FirstStage]],
            Recourse = [.. model.Symbols[SymbolKind.Recourse]],
            Uncertain = [.. model.Symbols[SymbolKind.Uncertain]],
            Offset = offset,
            Cost = cost,
            FirstStageRows = [.. rows[true]],
            RecourseRows = [.. rows[false]],
            RecourseCost = ModelRow.Of(
                "objective",
                [.. objective.Terms.Where(term => !IsFirstStage(term))],
                factor,
                isEquality: true
            ),
            Hints = model.Hints,
            OmittedChance = model.ChanceConstraints is [var chance, ..] ? chance.Name : null,
        };
    }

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
        double Least(Entry[] entries, Symbol[] variables) =>
            entries.Sum(entry =>
                entry.Value.At(scenario) is not 0 and var cost
                    ? cost * (cost > 0 ? variables[entry.Column].Lower : variables[entry.Column].Upper)
                    : 0
            );
        return Least(RecourseCost.Recourse, Recourse)
            + Least(RecourseCost.FirstStage, FirstStage)
            - RecourseCost.RightSide.At(scenario);
    }

    /// <summary>
    /// Whether Q is convex in the coordinates that vary: none of them multiplies a recourse variable.
    /// </summary>
    public bool IsConvexIn(bool[] varies) =>
        !RecourseRows.Append(RecourseCost).Any(row => HasUncertainRecourse(row, varies));

    public static bool HasUncertainRecourse(ModelRow row, bool[] varies) =>
        row.Recourse.Any(entry => entry.Value.Slopes.Any(term => varies[term.Index]));

    /// <summary>
    /// Rounds integers and clips to bounds: a stray −7e-12 in a plan can make a subproblem unbounded.
    /// </summary>
    public double[] Clean(double[] values, bool roundsIntegers = true) =>
        [
            .. FirstStage.Select(
                (variable, j) =>
                    Math.Clamp(
                        variable.IsInteger && roundsIntegers ? Math.Round(values[j])
                            : Math.Abs(values[j]) < 1e-11 ? 0
                            : values[j],
                        variable.Lower,
                        variable.Upper
                    ) + 0.0
            ),
        ];

    public void CheckDimension(int dimension, string what)
    {
        if (dimension != Uncertain.Length)
            throw new ArgumentException(
                $"{what} has {dimension} values, but the model has {Uncertain.Length} uncertain values "
                    + $"({string.Join(", ", Source.UncertainValues)}). "
                    + "Give one for each, in the order of declaration."
            );
    }

    /// <summary>Adds x and its rows to an empty program, so that variable j is column j.</summary>
    public void AddFirstStage(MathProgram program)
    {
        program.Offset = Offset;
        foreach (var variable in FirstStage)
            program.AddColumn(variable.Lower, variable.Upper, Cost[variable.Index], variable.IsInteger);
        foreach (var row in FirstStageRows)
            program.AddRow(
                row.LeftSide([], 0, withFirstStage: true),
                row.RightSide.Constant,
                row.UpperSide(row.RightSide.Constant)
            );
    }

    /// <summary>Adds a copy of the recourse for one scenario, and returns the column where its y starts.</summary>
    public int AddReplica(MathProgram program, double[] scenario)
    {
        var first = program.ColumnCount;
        foreach (var variable in Recourse)
            program.AddColumn(variable.Lower, variable.Upper, 0, variable.IsInteger);
        foreach (var row in RecourseRows)
        {
            var side = row.RightSide.At(scenario);
            program.AddRow(row.LeftSide(scenario, first, withFirstStage: true), side, row.UpperSide(side));
        }

        return first;
    }

    private static bool IsFirstStage(Term term) => term.Uncertain is null && term.Decision?.Kind != SymbolKind.Recourse;

    /// <summary>The power of two nearest the geometric middle of the coefficients.</summary>
    private static double Middle(IEnumerable<Term> terms)
    {
        double[] sizes = [.. terms.Select(term => Math.Abs(term.Coefficient)).DefaultIfEmpty(1)];

        // A coefficient far below the largest is most likely rounding dust, and must not set the scale.
        return Math.ScaleB(1, (int)Math.Round(Math.Log2(sizes.Max() * Math.Max(sizes.Min(), 1e-9 * sizes.Max())) / 2));
    }

    /// <summary>
    /// Centres a row's coefficients on 1, by a power of two, so that no tolerance depends on its units.
    /// </summary>
    public static ModelRow Scaled(Constraint constraint)
    {
        var terms = constraint.Body.Terms;
        var hasRecourse = terms.Any(term => term.Decision?.Kind == SymbolKind.Recourse);
        var factor =
            (constraint.Relation == Relation.AtMost ? -1 : 1)
            / Middle(terms.Where(term => hasRecourse ? term.Decision?.Kind == SymbolKind.Recourse : !term.IsConstant));
        return ModelRow.Of(constraint.Name ?? "", terms, factor, constraint.Relation == Relation.Equal);
    }
}
