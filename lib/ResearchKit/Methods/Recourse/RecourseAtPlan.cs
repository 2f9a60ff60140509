namespace ResearchKit;

/// <summary>
/// The recourse LP with a plan put in: Q(ξ) = Offset(ξ) + min q(ξ)·y subject to W(ξ) y ≥ Sides(ξ), or =.
/// </summary>
internal sealed class RecourseAtPlan
{
    public RecourseAtPlan(CompiledModel model, double[] plan, bool[] varies)
    {
        Model = model;
        Plan = plan;
        Sides = Array.ConvertAll(model.RecourseRows, row => Side(row, 1));
        Offset = Side(model.RecourseCost, -1);
        Active = ActiveCoordinates(varies);
    }

    public CompiledModel Model { get; }
    public double[] Plan { get; }
    public UncertainNumber[] Sides { get; }
    public UncertainNumber Offset { get; }

    /// <summary>
    /// The coordinates that can change Q at this plan. The failure of a closed facility, for one, cannot.
    /// </summary>
    public int[] Active { get; }

    /// <summary>∂Q/∂ξ from an optimal primal and dual pair; a subgradient where Q is convex.</summary>
    public double[] ScenarioGradient(RecourseResult result)
    {
        var gradient = new double[Model.Uncertain.Length];
        void Add(UncertainNumber number, double factor)
        {
            foreach (var (k, slope) in number.Slopes)
                gradient[k] += factor * slope;
        }

        Add(Offset, 1);
        foreach (var (column, value) in Model.RecourseCost.Recourse)
            Add(value, result.Values[column]);
        for (var r = 0; r < Sides.Length; r++)
        {
            if (result.Duals[r] == 0)
                continue;
            Add(Sides[r], result.Duals[r]);
            foreach (var (column, value) in Model.RecourseRows[r].Recourse)
                Add(value, -result.Duals[r] * result.Values[column]);
        }

        return gradient;
    }

    /// <summary>Adds weight · ∂Q/∂x, the slope of a Benders cut, to a sum.</summary>
    public void AddPlanGradient(RecourseResult result, double[] scenario, double weight, double[] sum)
    {
        foreach (var (column, value) in Model.RecourseCost.FirstStage)
            sum[column] += weight * value.At(scenario);
        for (var r = 0; r < Sides.Length; r++)
        {
            if (result.Duals[r] == 0)
                continue;
            foreach (var (column, value) in Model.RecourseRows[r].FirstStage)
                sum[column] -= weight * result.Duals[r] * value.At(scenario);
        }
    }

    private int[] ActiveCoordinates(bool[] varies)
    {
        var isActive = new bool[varies.Length];
        var rows = Model.RecourseRows.Append(Model.RecourseCost);
        var coefficients = rows.SelectMany(row => row.Recourse, (_, entry) => entry.Value);
        foreach (var number in Sides.Append(Offset).Concat(coefficients))
        {
            foreach (var (k, _) in number.Slopes)
                isActive[k] = varies[k];
        }

        return [.. Enumerable.Range(0, varies.Length).Where(k => isActive[k])];
    }

    /// <summary>sign · (h(ξ) − T(ξ) x), the right-hand side of a row once the plan is moved there.</summary>
    private UncertainNumber Side(ModelRow row, double sign)
    {
        var constant = row.RightSide.Constant;
        var slopes = new LinearForm(row.RightSide.Slopes);
        foreach (var (column, value) in row.FirstStage)
        {
            constant -= value.Constant * Plan[column];
            foreach (var (k, slope) in value.Slopes)
                slopes.Add(k, -slope * Plan[column]);
        }

        if (slopes.Terms.Count == 0)
            return new UncertainNumber(sign * constant, []);
        var merged = slopes.Merged().Select(term => (term.Column, sign * term.Value));
        return new UncertainNumber(sign * constant, [.. merged]);
    }
}
