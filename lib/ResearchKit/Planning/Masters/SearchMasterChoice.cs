namespace ResearchKit;

/// <summary>Chooses <see cref="SearchMaster"/>, which pays when a plan can be evaluated without an LP.</summary>
internal sealed class SearchMasterChoice : IChoice<Traits, MasterPlan>
{
    public string Name => "best-first search";

    public Fit Accepts(Traits traits)
    {
        var algorithm = traits.Algorithm;
        if (algorithm.Master == Master.Search && traits.Plans is { } asked)
            return Fit.Yes($"The algorithm asks for it, and the first stage has {Words.Count(asked.Count, "plan")}.");

        if (
            algorithm.Master != Master.Automatic
            || algorithm.Oracle == Oracle.MasterPrices
            || traits.Problem.Classes.All(each => each.IsListed)
        )
            return Fit.Irrelevant;
        if (traits.Model.Hints.Evaluator is null)
            return traits.IsAllInteger ? Fit.No("The model has no evaluator among its hints.") : Fit.Irrelevant;
        return traits.Plans is { } plans
            ? Fit.Yes($"The model has an evaluator, and the first stage has {Words.Count(plans.Count, "plan")}.")
            : Fit.No("The first stage is not finite, or has too many plans to list.");
    }

    public MasterPlan Make(Traits traits, StrategyDraft draft)
    {
        var plans = traits.Plans!;
        return new MasterPlan((recourses, context) => new SearchMaster(traits.Problem, recourses, plans, context));
    }
}
