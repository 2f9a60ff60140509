namespace ResearchKit;

/// <summary>A mixed-binary conic system, whose projection on its first variables is a custom set.</summary>
/// <param name="Dimension">How many of the variables are coordinates. The auxiliary ones follow.</param>
/// <param name="Lower">The lower bound of each variable.</param>
/// <param name="Upper">The upper bound of each variable.</param>
/// <param name="IsBinary">Whether each variable is 0 or 1.</param>
/// <param name="Rows">The linear constraints.</param>
/// <param name="Cones">The bounds on norms.</param>
internal sealed record SetDescription(
    int Dimension,
    double[] Lower,
    double[] Upper,
    bool[] IsBinary,
    SetRow[] Rows,
    SetCone[] Cones
)
{
    public bool HasAuxiliaries => Lower.Length > Dimension;

    /// <summary>Whether the system is an LP's.</summary>
    public bool IsLinear => Cones.Length == 0 && !IsBinary.Contains(true);

    /// <summary>Whether the system is nothing but linear rows on the coordinates.</summary>
    public bool IsPolyhedron => IsLinear && !HasAuxiliaries;

    /// <summary>Adds the system to a program, and returns the column of each variable.</summary>
    public int[] AddTo(MathProgram program)
    {
        int[] columns = [.. Lower.Select((lower, j) => program.AddColumn(lower, Upper[j], 0, IsBinary[j]))];
        foreach (var row in Rows)
            row.AddTo(program, columns);
        foreach (var cone in Cones)
            cone.AddTo(program, columns);
        return columns;
    }

    /// <summary>The system with bounds on the coordinates, to which its big-Ms shrink.</summary>
    public SetDescription Within(double[] least, double[] most)
    {
        double[] lower = [.. least, .. Lower[Dimension..]];
        double[] upper = [.. most, .. Upper[Dimension..]];
        SetRow[] rows = [.. Rows.Select(row => row.WithLeastBigMs(lower, upper, IsBinary))];
        return this with { Lower = lower, Upper = upper, Rows = rows };
    }

    /// <summary>The same system for ξ'_k = ξ_k / units[k]. Real auxiliary variables get units to match.</summary>
    public SetDescription WithValuesIn(double[] units)
    {
        var ofAll = WithAuxiliaryUnits(units);
        UncertainNumber Restate(UncertainNumber form) => SetUnits.Restate(form, ofAll);
        SetCone RestateCone(SetCone cone) =>
            cone with
            {
                Terms = Array.ConvertAll(cone.Terms, Restate),
                Bound = Restate(cone.Bound),
            };

        return this with
        {
            Lower = SetUnits.Divide(Lower, ofAll),
            Upper = SetUnits.Divide(Upper, ofAll),
            Rows = Array.ConvertAll(Rows, row => row with { Body = Restate(row.Body) }),
            Cones = Array.ConvertAll(Cones, RestateCone),
        };
    }

    /// <summary>
    /// The coordinates' units, and then the auxiliary variables'. A real one gets a unit in which its term is no larger
    /// than the largest with a known unit, in each constraint that has one. Units so spread out from the coordinates.
    /// </summary>
    private double[] WithAuxiliaryUnits(double[] units)
    {
        var constraints = Rows.Select(row => row.Body.Slopes.AsEnumerable())
            .Concat(Cones.Select(cone => cone.Terms.Append(cone.Bound).SelectMany(form => form.Slopes)))
            .Select(terms => terms.Where(term => !IsBinary[term.Index] && term.Slope != 0).ToArray())
            .ToArray();
        var known = units.Index().ToDictionary();
        IEnumerable<(int Index, double Unit)> Suggestions((int Index, double Slope)[] terms)
        {
            var byIsKnown = terms.ToLookup(term => known.ContainsKey(term.Index));
            var sizes = Magnitudes.None.With(byIsKnown[true].Select(term => term.Slope * known[term.Index]));
            return sizes.IsEmpty
                ? []
                : byIsKnown[false].Select(term => (term.Index, sizes.Most / Math.Abs(term.Slope)));
        }

        while (
            constraints.SelectMany(Suggestions).ToLookup(each => each.Index, each => each.Unit) is { Count: > 0 } next
        )
        {
            foreach (var suggested in next)
                known[suggested.Key] = Math.ScaleB(1, Math.ILogB(suggested.Min()));
        }

        return [.. Enumerable.Range(0, Lower.Length).Select(j => known.GetValueOrDefault(j, 1))];
    }
}
