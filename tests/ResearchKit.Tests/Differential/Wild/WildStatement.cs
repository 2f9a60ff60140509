namespace ResearchKit.Tests.Differential;

/// <summary>A twin as a user might write it: in other units, with a big-M row for each link.</summary>
internal sealed class WildStatement
{
    private const double LibraryLimit = 1e15;

    // The objective's value is a number too, and may be a penalty times a shortage of this size.
    private const double LargeShortage = 100;

    private readonly TwinCriterion criterion;

    private WildStatement(Problem twin, TwinCriterion criterion, Units units, Wildness wildness, Dice dice)
    {
        (this.criterion, Units) = (criterion, units);
        BigMs = [.. twin.Links.Select(_ => wildness.DrawBigM(dice))];
        var links = twin.Links.Zip(BigMs, (link, m) => link.Flow <= new Linear([new Monomial(m, link.Switch)]));
        Row InOwnUnit(Row row) => row with { Body = Restate(row.Body, wildness.DrawUnit(WildFeatures.RowUnits, dice)) };

        foreach (var (column, unit) in twin.Columns.Zip(units.Columns))
            Problem.Columns.Add(column with { Lower = column.Lower * unit, Upper = column.Upper * unit });
        Problem.Rows.AddRange(twin.Rows.Concat(links).Select(InOwnUnit));
        Problem.ChanceRows.AddRange(twin.ChanceRows.Select(InOwnUnit));
        Problem.Objective = Restate(twin.Objective, units.Objective);
    }

    public Problem Problem { get; } = new();
    public Units Units { get; }

    /// <summary>The M of each link, in the twin's units.</summary>
    public double[] BigMs { get; }

    public static WildStatement Draw(Recipe recipe, Problem twin, TwinCriterion criterion, Wildness wildness, Dice dice)
    {
        while (true)
        {
            var units = Units.Draw(recipe, twin, criterion, wildness, dice);
            var statement = new WildStatement(twin, criterion, units, wildness, dice);
            var largeObjective = Math.Abs(units.Objective) * twin.LargestCost * LargeShortage;
            if (Math.Max(largeObjective, statement.LargestCoefficient()) < LibraryLimit)
                return statement;
        }
    }

    /// <summary>The library's model, and the means to state a criterion on it.</summary>
    public WildValues Build()
    {
        var model = new TwoStageModel();
        Variable[] columns = [.. Problem.Columns.Select(column => Declare(model, column))];
        var values = model.Uncertain("u", Units.Values.Length);

        Expression Express(Monomial term) =>
            term.Coefficient
            * (term.Column is { } j ? columns[j] : (Expression)1)
            * (term.Value is { } k ? values[k] : (Expression)1);
        Expression Sum(Linear body) => Expression.Sum(body.Terms.Length, t => Express(body.Terms[t]));
        Constraint Constrain(Row row) => row.IsEquality ? Sum(row.Body) == 0 : Sum(row.Body) >= 0;

        model.Add(Problem.Rows.Count, r => Constrain(Problem.Rows[r]), "row");
        if (Problem.ChanceRows.Count > 0)
            model.AddChance(Problem.ChanceRows.Select(Constrain), criterion.Risk);
        if (Units.Objective < 0)
            model.Maximize(Sum(Problem.Objective));
        else
            model.Minimize(Sum(Problem.Objective));
        return new WildValues(model, values, Units);
    }

    private static Variable Declare(TwoStageModel model, Column column)
    {
        var stage = column.IsRecourse ? model.Recourse : model.FirstStage;
        return column.IsInteger
            ? stage.Integer(column.Name, lower: column.Lower, upper: column.Upper)
            : stage.Continuous(column.Name, lower: column.Lower, upper: column.Upper);
    }

    private Linear Restate(Linear body, double unit)
    {
        // Like terms are added in the twin's units, where those that cancel do so exactly.
        var terms =
            from term in body.Terms.SelectMany(OverCoordinates)
            group term.Coefficient by (term.Column, term.Value) into like
            let columnUnit = like.Key.Column is { } j ? Units.Columns[j] : 1
            let valueUnit = like.Key.Value is { } k ? Units.Values[k] : 1
            select new Monomial(like.Sum() * unit / (columnUnit * valueUnit), like.Key.Column, like.Key.Value);
        return new Linear(terms);
    }

    /// <summary>Replaces the twin's uncertain value by the coordinates that make it up.</summary>
    private IEnumerable<Monomial> OverCoordinates(Monomial term)
    {
        yield return new Monomial(term.CoefficientAt(criterion.Origin), term.Column);
        foreach (var (index, coordinate) in criterion.Coordinates.Index())
        {
            if (coordinate.TwinValue == term.Value)
                yield return new Monomial(term.Coefficient * coordinate.Weight, term.Column, index);
        }
    }

    /// <summary>The largest coefficient as written, or as it stands in a scenario.</summary>
    private double LargestCoefficient()
    {
        const double largestTwinValue = 20;
        double[] largeScenario = [.. Units.Values.Select(unit => Math.Max(1, largestTwinValue * unit))];
        var bodies = Problem.Rows.Concat(Problem.ChanceRows).Select(row => row.Body).Append(Problem.Objective);
        return bodies.SelectMany(body => body.Terms).Max(term => Math.Abs(term.CoefficientAt(largeScenario)));
    }
}
