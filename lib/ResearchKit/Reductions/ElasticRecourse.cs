namespace ResearchKit;

/// <summary>
/// Lu and Zeng's (14) and (15): a slack ỹ ≥ 0 on each side of each recourse row, and ‖ỹ‖₁ as the only cost. The slacks
/// follow the model's own recourse variables, and are dropped on the way back.
/// </summary>
internal sealed class ElasticRecourse : IReduction
{
    public string Name => "elastic recourse";

    public static CompiledModel Of(CompiledModel model)
    {
        var variables = model.Recourse.ToList();
        var costs = new List<Entry>();
        Entry AddSlack(double sign)
        {
            var column = variables.Count;
            variables.Add(
                new Symbol(SymbolKind.Recourse, column, "slack", 0, double.PositiveInfinity, isInteger: false)
            );
            costs.Add(new Entry(column, new UncertainNumber(1, [])));
            return new Entry(column, new UncertainNumber(sign, []));
        }

        ModelRow WithSlacks(ModelRow row)
        {
            Entry[] slacks = row.IsEquality ? [AddSlack(1), AddSlack(-1)] : [AddSlack(1)];
            return row with { Recourse = [.. row.Recourse, .. slacks] };
        }

        var rows = Array.ConvertAll(model.RecourseRows, WithSlacks);
        var costless = ObjectiveRemoval.Of(model);
        return costless with
        {
            IsElastic = true,
            Recourse = [.. variables],
            RecourseRows = rows,
            RecourseCost = costless.RecourseCost with { Recourse = [.. costs] },
        };
    }

    public Fit Accepts(Problem problem) =>
        Fit.Yes("The violation of the recourse rows is measured in place of the cost.");

    public Reduced Apply(Problem problem)
    {
        var ownCount = problem.Model.Recourse.Length;
        var back = new MapBack { ReplacesObjective = true, Recourse = values => values[..ownCount] };
        var classes = Array.ConvertAll(problem.Classes, each => each.ForViolation());
        return new Reduced(new Problem(Of(problem.Model), classes), back, Fidelity.Outer);
    }
}
