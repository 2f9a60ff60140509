namespace ResearchKit;

/// <summary>A number that is affine in the scenario: constant + Σ slope · ξ[index].</summary>
internal readonly record struct UncertainNumber(double Constant, (int Index, double Slope)[] Slopes)
{
    public static UncertainNumber Zero { get; } = new(0, []);

    public bool IsCertain => Slopes.Length == 0;

    /// <summary>The terms' coefficients times a factor, ignoring their decisions.</summary>
    public static UncertainNumber Of(IEnumerable<Term> terms, double factor = 1)
    {
        var (constant, slopes) = (0.0, new List<(int, double)>());
        foreach (var term in terms)
        {
            if (term.Uncertain is null)
                constant += factor * term.Coefficient;
            else
                slopes.Add((term.Uncertain.Index, factor * term.Coefficient));
        }

        return new UncertainNumber(constant, [.. slopes]);
    }

    public double At(ReadOnlySpan<double> scenario)
    {
        var value = Constant;
        foreach (var (index, slope) in Slopes)
            value += slope * scenario[index];
        return value;
    }

    public (double Least, double Most) Range(double[] lower, double[] upper) =>
        (
            Constant + Slopes.Sum(term => term.Slope * (term.Slope > 0 ? lower : upper)[term.Index]),
            Constant + Slopes.Sum(term => term.Slope * (term.Slope > 0 ? upper : lower)[term.Index])
        );
}

/// <summary>The coefficient of one variable in one row.</summary>
internal readonly record struct Entry(int Column, UncertainNumber Value);

/// <summary>Recourse·y + FirstStage·x ≥ RightSide, or = RightSide.</summary>
internal sealed record ModelRow(
    string Name,
    Entry[] Recourse,
    Entry[] FirstStage,
    UncertainNumber RightSide,
    bool IsEquality
)
{
    /// <summary>The row factor · Σ terms ≥ 0, or = 0.</summary>
    public static ModelRow Of(string name, IReadOnlyCollection<Term> terms, double factor, bool isEquality)
    {
        Entry[] Entries(SymbolKind kind) =>
            [
                .. terms
                    .Where(term => term.Decision?.Kind == kind)
                    .GroupBy(
                        term => term.Decision!.Index,
                        (column, like) => new Entry(column, UncertainNumber.Of(like, factor))
                    ),
            ];

        return new ModelRow(
            name,
            Entries(SymbolKind.Recourse),
            Entries(SymbolKind.FirstStage),
            UncertainNumber.Of(terms.Where(term => term.Decision is null), -factor),
            isEquality
        );
    }

    /// <summary>The upper side of the row, given its lower side.</summary>
    public double UpperSide(double side) => IsEquality ? side : double.PositiveInfinity;

    /// <summary>The left side in a scenario, with y and x starting at the given columns of a program.</summary>
    public LinearForm LeftSide(ReadOnlySpan<double> scenario, int firstRecourseColumn, bool withFirstStage)
    {
        var form = new LinearForm();
        foreach (var (column, value) in Recourse)
            form.Add(firstRecourseColumn + column, value.At(scenario));
        foreach (var (column, value) in withFirstStage ? FirstStage : [])
            form.Add(column, value.At(scenario));
        return form;
    }
}
