namespace ResearchKit;

/// <summary>
/// Lists every plan of a bounded integer first stage, depth first, abandoning a branch once a row cannot hold.
/// </summary>
internal sealed class PlanList
{
    private readonly Symbol[] variables;
    private readonly ModelRow[] rows;
    private readonly (int Row, double Value)[][] columns;
    private readonly long mostValues;
    private readonly List<double[]> plans = [];

    // The range of each row's left side, given the variables fixed so far.
    private readonly double[] least;
    private readonly double[] most;
    private readonly double[] plan;
    private long workLeft;

    private PlanList(CompiledModel model, long mostValues, long mostWork)
    {
        this.mostValues = mostValues;
        workLeft = mostWork;
        variables = model.FirstStage;
        rows = model.FirstStageRows;
        plan = new double[variables.Length];
        least = new double[rows.Length];
        most = new double[rows.Length];

        var entries = rows.SelectMany((row, r) => row.FirstStage.Select(entry => (Row: r, Entry: entry)));
        var byColumn = entries.ToLookup(at => at.Entry.Column, at => (at.Row, at.Entry.Value.Constant));
        columns = [.. variables.Select(variable => byColumn[variable.Index].ToArray())];
        foreach (var variable in variables)
            Contribute(variable.Index, variable.Lower, variable.Upper, sign: 1);
    }

    /// <summary>The plans; null if they hold more numbers, or visit more nodes and entries, than the limits.</summary>
    public static List<double[]>? Of(CompiledModel model, long mostValues, long mostWork)
    {
        var list = new PlanList(model, mostValues, mostWork);
        if (!Enumerable.Range(0, list.rows.Length).All(list.CanHold))
            return [];
        return list.TryExtend(0) ? list.plans : null;
    }

    /// <summary>Lists the plans that agree with the present one before variable j. Returns false at a limit.</summary>
    private bool TryExtend(int j)
    {
        if (j == variables.Length)
        {
            plans.Add([.. plan]);
            return (long)plans.Count * plan.Length <= mostValues;
        }

        var variable = variables[j];
        Contribute(j, variable.Lower, variable.Upper, sign: -1);
        for (var value = variable.Lower; value <= variable.Upper; value++)
        {
            workLeft -= 1 + columns[j].Length;
            if (workLeft < 0)
                return false;
            plan[j] = value;
            Contribute(j, value, value, sign: 1);
            if (CanRowsHold(j) && !TryExtend(j + 1))
                return false;
            Contribute(j, value, value, sign: -1);
        }

        Contribute(j, variable.Lower, variable.Upper, sign: 1);
        return true;
    }

    private bool CanRowsHold(int j)
    {
        foreach (var (row, _) in columns[j])
        {
            if (!CanHold(row))
                return false;
        }

        return true;
    }

    private bool CanHold(int r)
    {
        var side = rows[r].RightSide.Constant;
        return most[r] >= side - Tolerances.ListedPlanFeasibility
            && least[r] <= rows[r].UpperSide(side) + Tolerances.ListedPlanFeasibility;
    }

    /// <summary>Adds a variable's range to those of its rows, or with a sign of −1 takes it out.</summary>
    private void Contribute(int j, double lower, double upper, int sign)
    {
        foreach (var (row, value) in columns[j])
        {
            least[row] += sign * Math.Min(value * lower, value * upper);
            most[row] += sign * Math.Max(value * lower, value * upper);
        }
    }
}
