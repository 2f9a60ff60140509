namespace ResearchKit;

/// <summary>Leaves out what the modeller knows of the recourse, as the published algorithms do.</summary>
internal sealed class HintRemoval : IReduction
{
    public string Name => "hint removal";

    public Fit Accepts(Problem problem) =>
        problem.Model.HasHints
            ? Fit.Yes("The algorithm separates by programs alone, which use no hints.")
            : Fit.Irrelevant;

    public Reduced Apply(Problem problem) =>
        new(problem with { Model = problem.Model with { Hints = RecourseHints.None } }, MapBack.Identity);
}
