namespace ResearchKit;

/// <summary>
/// Divides an objective in extreme units by a power of two. Costs become entries of the master's matrix, so they must
/// be near 1 as the rows are.
/// </summary>
internal sealed class ObjectiveScaling : IReduction
{
    private const double LeastModerateCost = 1e-3;
    private const double MostModerateCost = 1e4;

    private const double MostAboveOrdinary = 64;

    public string Name => "objective scaling";

    /// <summary>The sizes of the coefficients of the decisions in the objective.</summary>
    public static Magnitudes Costs(CompiledModel model) =>
        Magnitudes.None.With(model.Cost).With(model.RecourseCost.FirstStage).With(model.RecourseCost.Recourse);

    public Fit Accepts(Problem problem)
    {
        var middle = UnitOf(problem.Model);
        return middle is > LeastModerateCost and < MostModerateCost
            ? Fit.No("The costs are of a moderate size.")
            : Fit.Yes($"The costs are centred on {Words.Figure(middle)}, far from 1.");
    }

    public Reduced Apply(Problem problem)
    {
        var model = problem.Model;
        var unit = UnitOf(model);
        var scaled = model with
        {
            Offset = model.Offset / unit,
            Cost = Array.ConvertAll(model.Cost, cost => cost / unit),
            RecourseCost = model.RecourseCost.Times(1 / unit),
            Hints = model.Hints.InUnitsOf(unit),
        };
        var classes = Array.ConvertAll(problem.Classes, each => each.InUnitsOf(unit));
        var back = new MapBack { ObjectiveUnit = unit, Duals = duals => Array.ConvertAll(duals, dual => dual * unit) };
        return new Reduced(new Problem(scaled, classes), back);
    }

    /// <summary>
    /// The middle of the costs, unless penalties pull it far above the ordinary ones, which decide the optimum.
    /// </summary>
    private static double UnitOf(CompiledModel model)
    {
        var ofRecourse = model.TermsOf(model.RecourseCost).Select(term => term.Coefficient.Constant);
        double[] sizes = [.. model.Cost.Concat(ofRecourse).Where(cost => cost != 0).Select(Math.Abs).Order()];
        var middle = Costs(model).Middle;
        if (sizes.Length == 0)
            return middle;
        var lowerQuartile = Math.Max(sizes[sizes.Length / 4], Tolerances.CoefficientDust * sizes[^1]);
        return Math.Min(middle, MostAboveOrdinary * Magnitudes.None.With(lowerQuartile).Middle);
    }
}
