namespace ResearchKit;

/// <summary>Chooses <see cref="SearchMaster"/>, which pays when a plan can be evaluated without an LP.</summary>
internal sealed class SearchMasterChoice : IChoice<Traits, MasterPlan>
{
    // The most numbers that the plans may hold, 160 MB.
    private const int MostValues = 20_000_000;
    private const long MostNodes = 50_000_000;
    private const int MostVariables = 1_000;

    public string Name => "best-first search";

    public Fit Accepts(Traits traits)
    {
        var algorithm = traits.Algorithm;
        if (algorithm.Master == Master.Search)
        {
            return List(traits) is { } asked
                ? Fit.Yes($"The algorithm asks for it, and the first stage has {Words.Count(asked.Count, "plan")}.")
                : throw new NotSupportedException(
                    "Master.Search needs bounded integer first-stage variables, and plans that fit in "
                        + $"{MostValues} numbers. Use Master.Automatic."
                );
        }

        if (
            algorithm.Master != Master.Automatic
            || algorithm.Oracle == Oracle.MasterPrices
            || traits.Problem.Classes.All(each => each.IsListed)
        )
            return Fit.Irrelevant;
        if (traits.Model.Hints.Evaluator is null)
            return traits.IsAllInteger ? Fit.No("The model has no evaluator among its hints.") : Fit.Irrelevant;
        return List(traits) is { } plans
            ? Fit.Yes($"The model has an evaluator, and the first stage has {Words.Count(plans.Count, "plan")}.")
            : Fit.No("The first stage is not finite, or has too many plans to list.");
    }

    public MasterPlan Make(Traits traits, StrategyDraft draft)
    {
        var plans = traits.Plans!;
        return new MasterPlan((recourses, context) => new SearchMaster(traits.Problem, recourses, plans, context));
    }

    private static List<double[]>? List(Traits traits)
    {
        var variables = traits.Model.FirstStage;
        var isFinite =
            traits.IsAllInteger && variables.All(variable => double.IsFinite(variable.Upper - variable.Lower));
        return traits.Plans ??=
            isFinite && variables.Length <= MostVariables ? PlanList.Of(traits.Model, MostValues, MostNodes) : null;
    }
}
