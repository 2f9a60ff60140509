namespace ResearchKit;

/// <summary>Picks the master that an algorithm names, or that suits the problem.</summary>
internal static class Masters
{
    public static IMaster For(
        CompiledModel model,
        ClassRecourse[] recourses,
        Criterion criterion,
        Algorithm algorithm,
        SolveContext context,
        Func<double[], double> teach
    )
    {
        var isFree = algorithm is { Master: Master.Automatic, Oracle: not Oracle.MasterPrices };
        var searches =
            algorithm.Master == Master.Search
            || (
                isFree
                && model.Hints.Evaluator is not null
                && criterion.Classes.Any(scenarios => scenarios is AmbiguousClass)
            );
        if (searches && PlanList.Of(model) is { } plans)
            return new SearchMaster(model, recourses, criterion, plans, context);
        if (algorithm.Master == Master.Search)
            throw new NotSupportedException(
                "Master.Search needs bounded integer first-stage variables, and plans that fit in "
                    + $"{PlanList.MostValues} numbers. Use Master.Automatic."
            );
        var branches =
            algorithm.Master == Master.Tree
            || (isFree && algorithm.DropUnusedScenarios && TreeMaster.Suits(model, criterion));
        if (
            branches
            && TreeMaster.Of(model, recourses, criterion, context, algorithm.Oracle == Oracle.Automatic ? teach : null)
                is { } tree
        )
            return tree;
        return new SolverMaster(model, recourses, criterion, algorithm, context, teach);
    }
}
