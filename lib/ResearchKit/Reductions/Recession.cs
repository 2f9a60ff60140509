namespace ResearchKit;

/// <summary>
/// The problem seen from infinitely far: its plans are the directions in which x can move for ever. A feasible problem
/// is unbounded exactly when this one has a negative optimum. On the way back, a plan becomes a direction with entries
/// in [−1, 1], and its objective the slope along it.
/// </summary>
internal sealed class Recession : IReduction
{
    /// <summary>A direction is taken this far, so that the rows' tolerance cannot pass for room to move.</summary>
    public const double Reach = 1e6;

    public string Name => "recession";

    public Fit Accepts(Problem problem) =>
        problem.Classes.All(each => each.IsHomogeneous)
            ? Fit.Yes("The master stayed unbounded, so the directions in which a plan can move for ever were searched.")
            : Fit.No("Whether the objective has a limit cannot be told under a criterion of your own.");

    public Reduced Apply(Problem problem)
    {
        var model = problem.Model;
        var cone = model with
        {
            Offset = 0,
            FirstStage = [.. model.FirstStage.Select(variable => Direction(variable, Reach))],
            Recourse = [.. model.Recourse.Select(variable => Direction(variable, double.PositiveInfinity))],
            FirstStageRows = Array.ConvertAll(model.FirstStageRows, Homogeneous),
            RecourseRows = Array.ConvertAll(model.RecourseRows, Homogeneous),
            RecourseCost = Homogeneous(model.RecourseCost),
            Hints = RecourseHints.None,
        };
        static double[] PerUnit(double[] values) => Array.ConvertAll(values, value => value / Reach);
        var back = new MapBack
        {
            ObjectiveUnit = 1 / Reach,
            Plan = PerUnit,
            Recourse = PerUnit,
        };
        return new Reduced(problem with { Model = cone }, back);
    }

    /// <summary>A variable can move for ever only away from its finite bounds.</summary>
    private static Symbol Direction(Symbol variable, double reach)
    {
        var lower = double.IsFinite(variable.Lower) ? 0 : -reach;
        var upper = double.IsFinite(variable.Upper) ? 0 : reach;
        return new Symbol(variable.Kind, variable.Index, variable.Name, lower, upper, isInteger: false);
    }

    private static ModelRow Homogeneous(ModelRow row) => row with { RightSide = UncertainNumber.Zero };
}
