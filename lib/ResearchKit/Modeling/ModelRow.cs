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
    /// <summary>A constraint as a row, with the sign turned if it is an upper limit.</summary>
    public static ModelRow Of(Constraint constraint) =>
        Of(
            constraint.Name ?? "",
            constraint.Body.Terms,
            constraint.Relation == Relation.AtMost ? -1 : 1,
            constraint.Relation == Relation.Equal
        );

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

    /// <summary>
    /// The power of two in the middle of its coefficients. A recourse LP sees only the recourse variables, so where the
    /// row has any, they alone count.
    /// </summary>
    public double Unit() =>
        Recourse.Length > 0
            ? Magnitudes.None.With(Recourse).Middle
            : Magnitudes.None.With(FirstStage).WithSlopes(RightSide).Middle;

    /// <summary>The row with its coefficients centred on 1.</summary>
    public ModelRow Centred() => Times(1 / Unit());

    /// <summary>Both sides times a positive factor.</summary>
    public ModelRow Times(double factor)
    {
        if (factor == 1)
            return this;
        Entry[] Scaled(Entry[] entries) =>
            Array.ConvertAll(entries, entry => entry with { Value = entry.Value.Times(factor) });
        return this with
        {
            Recourse = Scaled(Recourse),
            FirstStage = Scaled(FirstStage),
            RightSide = RightSide.Times(factor),
        };
    }

    /// <summary>RightSide − FirstStage·x, which is what a plan leaves to the recourse.</summary>
    public UncertainNumber SideAt(double[] plan)
    {
        var constant = RightSide.Constant;
        var slopes = new LinearForm(RightSide.Slopes);
        foreach (var (column, value) in FirstStage)
        {
            constant -= value.Constant * plan[column];
            foreach (var (k, slope) in value.Slopes)
                slopes.Add(k, -slope * plan[column]);
        }

        return new UncertainNumber(constant, slopes.Terms.Count == 0 ? [] : [.. slopes.Merged()]);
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
