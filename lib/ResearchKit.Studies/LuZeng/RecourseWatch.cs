namespace ResearchKit.Studies.LuZeng;

/// <summary>Keeps hints from being used after the recourse that they describe has been changed.</summary>
internal sealed class RecourseWatch(TwoStageModel model)
{
    private readonly int rowCount = model.Constraints.Count;
    private readonly Term[] cost = RecourseCost(model);
    private Expression? checkedObjective = model.Objective;

    /// <exception cref="InvalidOperationException">A recourse row was added, or a recourse cost changed.</exception>
    public void Check()
    {
        var hasSameRows = model
            .Constraints.Skip(rowCount)
            .All(row => row.Body.Terms.All(ServiceNetworkReader.IsFirstStage));
        var hasSameCost =
            ReferenceEquals(model.Objective, checkedObjective) || RecourseCost(model).ToHashSet().SetEquals(cost);
        if (!hasSameRows || !hasSameCost)
            throw new InvalidOperationException(
                "The recourse was changed after FacilityLocation made its hints, which no longer describe it. Finish "
                    + "the model before passing it to FacilityLocation.From, or set model.Hints = new RecourseHints()."
            );
        checkedObjective = model.Objective;
    }

    private static Term[] RecourseCost(TwoStageModel model) =>
        [.. model.Objective!.Terms.Where(term => !ServiceNetworkReader.IsFirstStage(term))];
}
