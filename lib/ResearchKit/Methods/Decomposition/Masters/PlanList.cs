namespace ResearchKit;

/// <summary>
/// Lists every plan of a bounded integer first stage, depth first, abandoning a branch once a row cannot hold.
/// </summary>
internal sealed class PlanList
{
    /// <summary>The most numbers to store, 160 MB.</summary>
    public const int MostValues = 20_000_000;

    private const long MostNodes = 50_000_000;

    private readonly Symbol[] variables;
    private readonly ModelRow[] rows;
    private readonly (int Row, double Value)[][] columns;
    private readonly double[] least;
    private readonly double[] most;
    private readonly double[] plan;
    private readonly List<double[]> plans = [];
    private long nodes;

    private PlanList(CompiledModel model)
    {
        (variables, rows, plan) = (model.FirstStage, model.FirstStageRows, new double[model.FirstStage.Length]);
        var entries = rows.SelectMany(
                (row, r) => row.FirstStage.Select(entry => (entry.Column, Row: r, Value: entry.Value.Constant))
            )
            .ToLookup(entry => entry.Column, entry => (entry.Row, entry.Value));
        columns = [.. variables.Select(variable => entries[variable.Index].ToArray())];
        (least, most) = (new double[rows.Length], new double[rows.Length]);
        foreach (var variable in variables)
            Shift(variable.Index, variable.Lower, variable.Upper, 1);
    }

    /// <summary>The plans, or null if the first stage is not finite or has too many.</summary>
    public static List<double[]>? Of(CompiledModel model)
    {
        if (
            model.FirstStage.Length > 1_000
            || !model.FirstStage.All(variable => variable.IsInteger && double.IsFinite(variable.Upper - variable.Lower))
        )
            return null;
        var list = new PlanList(model);
        return !Enumerable.Range(0, list.rows.Length).All(list.CanHold) || list.Extend(0) ? list.plans : null;
    }

    private bool Extend(int j)
    {
        if (j == variables.Length)
        {
            plans.Add([.. plan]);
            return (long)plans.Count * plan.Length <= MostValues;
        }

        Shift(j, variables[j].Lower, variables[j].Upper, -1);
        for (plan[j] = variables[j].Lower; plan[j] <= variables[j].Upper; plan[j]++)
        {
            Shift(j, plan[j], plan[j], 1);
            if (++nodes > MostNodes || (Array.TrueForAll(columns[j], entry => CanHold(entry.Row)) && !Extend(j + 1)))
                return false;
            Shift(j, plan[j], plan[j], -1);
        }

        Shift(j, variables[j].Lower, variables[j].Upper, 1);
        return true;
    }

    private bool CanHold(int r) =>
        most[r] >= rows[r].RightSide.Constant - 1e-7
        && least[r] <= rows[r].UpperSide(rows[r].RightSide.Constant) + 1e-7;

    private void Shift(int j, double lower, double upper, int sign)
    {
        foreach (var (row, value) in columns[j])
        {
            least[row] += sign * Math.Min(value * lower, value * upper);
            most[row] += sign * Math.Max(value * lower, value * upper);
        }
    }
}
