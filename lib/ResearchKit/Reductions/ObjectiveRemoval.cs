namespace ResearchKit;

/// <summary>
/// The same constraints with a zero objective. Its plans are the original's, and it is never unbounded.
/// </summary>
internal sealed class ObjectiveRemoval : IReduction
{
    public string Name => "objective removal";

    public static CompiledModel Of(CompiledModel model) =>
        model with
        {
            Offset = 0,
            Cost = new double[model.Cost.Length],
            RecourseCost = model.RecourseCost with { Recourse = [], FirstStage = [], RightSide = UncertainNumber.Zero },
            Hints = RecourseHints.None,
        };

    public Fit Accepts(Problem problem) =>
        Fit.Yes("An objective without a limit means nothing unless some plan is feasible.");

    public Reduced Apply(Problem problem) => new(problem with { Model = Of(problem.Model) }, MapBack.Identity);
}
