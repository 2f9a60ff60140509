namespace ResearchKit;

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
