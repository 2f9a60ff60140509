namespace ResearchKit;

/// <summary>
/// The problem for one plan only, with each recourse row that then merely limits a variable turned into its bound. Q
/// and its gradient in ξ stay the same, and capacities no longer cost the LP a row each. Such a row gets a zero dual on
/// the way back, since its price now lies on the bound.
/// </summary>
internal sealed class CapacitiesAsBounds(double[] plan) : IReduction
{
    public string Name => "capacities as bounds";

    public static CompiledModel Of(CompiledModel model, double[] plan) => Move(model, plan).Model;

    public Fit Accepts(Problem problem) => Fit.Yes("With the plan fixed, a row with one recourse variable is a bound.");

    public Reduced Apply(Problem problem)
    {
        var (model, keptRows) = Move(problem.Model, plan);
        double[] AllDuals(double[] duals)
        {
            var all = new double[problem.Model.RecourseRows.Length];
            foreach (var (row, dual) in keptRows.Zip(duals))
                all[row] = dual;
            return all;
        }

        return new Reduced(problem with { Model = model }, new MapBack { Duals = AllDuals });
    }

    private static (CompiledModel Model, List<int> KeptRows) Move(CompiledModel model, double[] plan)
    {
        var variables = model.Recourse.ToArray();
        var keptRows = new List<int>();
        foreach (var (r, row) in model.RecourseRows.Index())
        {
            if (AsBound(row, plan, variables) is { } bounded)
                variables[bounded.Index] = bounded;
            else
                keptRows.Add(r);
        }

        return (
            model with
            {
                Recourse = variables,
                RecourseRows = [.. keptRows.Select(r => model.RecourseRows[r])],
            },
            keptRows
        );
    }

    /// <summary>The row's one variable with the row as its bound; null if the row must stay.</summary>
    private static Symbol? AsBound(ModelRow row, double[] plan, Symbol[] variables)
    {
        if (row.IsEquality || row.Recourse is not [var (column, coefficient)])
            return null;
        var variable = variables[column];
        var side = row.SideAt(plan);
        if (variable.IsInteger || !coefficient.IsCertain || coefficient.Constant == 0 || !side.IsCertain)
            return null;

        var limit = side.Constant / coefficient.Constant;
        var lower = coefficient.Constant > 0 ? Math.Max(variable.Lower, limit) : variable.Lower;
        var upper = coefficient.Constant < 0 ? Math.Min(variable.Upper, limit) : variable.Upper;

        // Bounds that cross stay a row, which the LP may meet within its tolerance or find infeasible.
        return lower <= upper ? new Symbol(variable.Kind, column, variable.Name, lower, upper, isInteger: false) : null;
    }
}
