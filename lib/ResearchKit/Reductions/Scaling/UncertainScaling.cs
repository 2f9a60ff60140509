namespace ResearchKit;

/// <summary>
/// Measures each uncertain value in a unit near its size. The sets are restated with it, and distances and moments keep
/// their values.
/// </summary>
/// <param name="isForced">Whether it also takes a problem whose sizes are moderate.</param>
/// <param name="hasPlugIns">Whether the user's separators or scenario source will be shown the sets.</param>
internal sealed class UncertainScaling(bool isForced, bool hasPlugIns) : IReduction
{
    public string Name => "scaling of uncertain values";

    public Fit Accepts(Problem problem)
    {
        var ranges = ValueRanges.Likely(problem);
        var extreme = Array.Find(problem.Model.Uncertain, value => !Units.IsModerate(ranges.SizeOf(value.Index)));
        if (extreme is null && !isForced)
            return Fit.No("Every uncertain value is of a moderate size.");
        if (hasPlugIns)
            return Fit.No("Your separators or scenario source must see the sets as you stated them.");
        if (SetUnits.AreOnes(UnitsOf(problem)))
            return Fit.No("The sets cannot be restated in better units.");
        return extreme is null
            ? Fit.Yes("A stricter attempt scales every uncertain value.")
            : Fit.Yes($"The size of {extreme.Name} reaches {Words.Figure(ranges.SizeOf(extreme.Index))}.");
    }

    public Reduced Apply(Problem problem)
    {
        var model = problem.Model;
        var units = UnitsOf(problem);
        double[] Stated(double[] scenario) => SetUnits.Multiply(scenario, units);

        Entry[] Entries(Entry[] entries) =>
            Array.ConvertAll(entries, entry => entry with { Value = SetUnits.Restate(entry.Value, units) });
        ModelRow Row(ModelRow row) =>
            row with
            {
                FirstStage = Entries(row.FirstStage),
                Recourse = Entries(row.Recourse),
                RightSide = SetUnits.Restate(row.RightSide, units),
            };
        RecourseEvaluator Evaluator(RecourseEvaluator own) => scenario => own(Stated(scenario.ToArray()));

        var scaled = model with
        {
            RecourseRows = Array.ConvertAll(model.RecourseRows, Row),
            RecourseCost = Row(model.RecourseCost),
            Hints = model.Hints.Through(hint => plan => Evaluator(hint(plan))),
            AsStated = Stated,
        };
        var classes = Array.ConvertAll(problem.Classes, each => each.WithValuesIn(units));
        return new Reduced(new Problem(scaled, classes), new MapBack { Scenario = Stated });
    }

    /// <summary>The units nearest the values' sizes that every class admits.</summary>
    private static double[] UnitsOf(Problem problem)
    {
        var ranges = ValueRanges.Likely(problem);
        var wanted = Array.ConvertAll(problem.Model.Uncertain, value => Units.For(ranges.SizeOf(value.Index)));
        var units = problem.Classes.Aggregate(wanted, (sofar, each) => each.AdmissibleUnits(sofar));
        var isAgreed = problem.Classes.All(each => each.AdmissibleUnits(units).SequenceEqual(units));
        return isAgreed ? units : SetUnits.Ones(units.Length);
    }
}
