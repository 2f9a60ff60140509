namespace ResearchKit;

/// <summary>
/// Measures each continuous variable in a unit near its likely size, so that no tolerance depends on the user's units.
/// </summary>
/// <param name="isForced">Whether it also takes a model whose sizes are moderate.</param>
internal sealed class ColumnScaling(bool isForced) : IReduction
{
    // A cost of so many times the least one counts as a penalty.
    private const double LeastPenalty = 1e4;

    public string Name => "column scaling";

    public Fit Accepts(Problem problem)
    {
        var model = problem.Model;
        if (isForced)
            return Fit.Yes("A stricter attempt scales every variable.");

        var (ofPlan, ofRecourse) = VariableSizes.Of(problem);
        var variables = model.FirstStage.Zip(ofPlan).Concat(model.Recourse.Zip(ofRecourse));
        var (extreme, size) = variables.FirstOrDefault(each => !Units.IsModerate(each.Second));
        return extreme is null
            ? Fit.No("The rows suggest that every variable is of a moderate size.")
            : Fit.Yes(
                $"The rows suggest that {extreme.Name} is of the order of "
                    + $"{Words.Figure(Math.Pow(10, Math.Round(Math.Log10(size))))}."
            );
    }

    public Reduced Apply(Problem problem)
    {
        var model = problem.Model;
        var sizes = VariableSizes.Of(problem);
        var planUnits = Array.ConvertAll(sizes.FirstStage, Units.For);
        var recourseUnits = Array.ConvertAll(sizes.Recourse, Units.For);
        if (isForced)
            ShrinkPenalised(problem, recourseUnits);

        ModelRow Scaled(ModelRow row) =>
            row with
            {
                FirstStage = InUnits(row.FirstStage, planUnits),
                Recourse = InUnits(row.Recourse, recourseUnits),
            };

        var scaled = model with
        {
            FirstStage = [.. model.FirstStage.Zip(planUnits, InUnit)],
            Recourse = [.. model.Recourse.Zip(recourseUnits, InUnit)],
            Cost = SetUnits.Multiply(model.Cost, planUnits),
            FirstStageRows = Array.ConvertAll(model.FirstStageRows, Scaled),
            RecourseRows = Array.ConvertAll(model.RecourseRows, Scaled),
            RecourseCost = Scaled(model.RecourseCost),
            Hints = model.Hints.Through(hint => plan => hint(SetUnits.Multiply([.. plan], planUnits))),
        };
        var back = new MapBack
        {
            Plan = plan => SetUnits.Multiply(plan, planUnits),
            Recourse = values => SetUnits.Multiply(values, recourseUnits),
            ReducedPlan = plan => SetUnits.Divide(plan, planUnits),
        };
        return new Reduced(problem with { Model = scaled }, back);
    }

    /// <summary>
    /// A solver may leave a variable just below its bound, which a penalty turns into a large saving. In a smaller unit
    /// that error shrinks too. The square root shares the penalty's excess between the cost and the rows.
    /// </summary>
    private static void ShrinkPenalised(Problem problem, double[] units)
    {
        var ranges = ValueRanges.Likely(problem);
        var costs = problem
            .Model.TermsOf(problem.Model.RecourseCost)
            .Where(term => term.Variable.Kind == SymbolKind.Recourse);
        (Symbol Variable, double Cost)[] sized =
        [
            .. costs.Select(term => (term.Variable, ranges.SizeOf(term.Coefficient) * units[term.Variable.Index])),
        ];
        var cheapest = Magnitudes.None.With(sized.Select(each => each.Cost)).Least;
        foreach (
            var (variable, cost) in sized.Where(each => !each.Variable.IsInteger && each.Cost > LeastPenalty * cheapest)
        )
            units[variable.Index] /= Math.ScaleB(1, Math.ILogB(Math.Sqrt(cost / cheapest)));
    }

    private static Entry[] InUnits(Entry[] entries, double[] units) =>
        Array.ConvertAll(entries, entry => entry with { Value = entry.Value.Times(units[entry.Column]) });

    private static Symbol InUnit(Symbol variable, double unit) =>
        new(
            variable.Kind,
            variable.Index,
            variable.Name,
            variable.Lower / unit,
            variable.Upper / unit,
            variable.IsInteger
        );
}
