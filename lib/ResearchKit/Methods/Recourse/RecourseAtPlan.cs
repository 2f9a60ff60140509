namespace ResearchKit;

/// <summary>
/// The recourse LP with a plan put in: Q(ξ) = Offset(ξ) + min q(ξ)·y subject to W(ξ) y ≥ Sides(ξ), or =.
/// </summary>
internal sealed class RecourseAtPlan
{
    public RecourseAtPlan(CompiledModel model, double[] plan, bool[] varies)
    {
        (Model, Plan) = (model, plan);
        Sides = Array.ConvertAll(model.RecourseRows, row => Side(row, 1));
        Offset = Side(model.RecourseCost, -1);
        var matters = new bool[varies.Length];
        foreach (
            var number in Sides
                .Append(Offset)
                .Concat(
                    model
                        .RecourseRows.Append(model.RecourseCost)
                        .SelectMany(row => row.Recourse, (_, entry) => entry.Value)
                )
        )
        {
            foreach (var (k, _) in number.Slopes)
                matters[k] = varies[k];
        }

        Active = [.. Enumerable.Range(0, varies.Length).Where(k => matters[k])];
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
            foreach (var (column, value) in result.Duals[r] == 0 ? [] : Model.RecourseRows[r].FirstStage)
                sum[column] -= weight * result.Duals[r] * value.At(scenario);
        }
    }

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

        return new UncertainNumber(
            sign * constant,
            slopes.Terms.Count == 0 ? [] : [.. slopes.Merged().Select(term => (term.Column, sign * term.Value))]
        );
    }
}
