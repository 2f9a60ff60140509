namespace ResearchKit;

/// <summary>
/// Checks a plan against the user's own rows, with their big-Ms, and with nothing that the method built.
/// </summary>
internal static class PlanCheck
{
    private const int MostScenariosPerClass = 5;

    /// <summary>
    /// Solves the recourse afresh in the likeliest scenarios of the plan's worst case, and says what is wrong with the
    /// bounds if it disagrees with them.
    /// </summary>
    public static string? Objection(UserView view, Candidate best, double lowerBound, SolveContext context)
    {
        var (model, classes) = view.Scaled.Problem;
        using var lp = new RecourseLp(model, context);
        var atPlan = new RecourseAtPlan(model, best.Plan, new bool[model.Uncertain.Length]);

        var back = view.Scaled.Back;
        var statedPlan = back.Plan(best.Plan);
        var cost = best.Value;
        foreach (var (each, finding) in classes.Zip(best.Findings))
        {
            var valued = finding.Atoms.Where(atom => atom.Probability > 0 && double.IsFinite(atom.Value));
            foreach (var atom in valued.OrderByDescending(atom => atom.Probability).Take(MostScenariosPerClass))
            {
                var fresh = lp.Solve(atPlan, atom.Scenario, context.Deadline);
                var scenario = back.Scenario(atom.Scenario);
                if (!fresh.IsFeasible)
                    return $"The solver's plan has no recourse in the scenario {Words.Vector(scenario)}.";
                var statedRecourse = back.Recourse(fresh.Values);
                if (RowCheck.IgnoredBy(view.Original.Model, statedPlan, statedRecourse, scenario) is { } row)
                    return $"The solver's recourse breaks the constraint '{row.Name}' in the scenario "
                        + $"{Words.Vector(scenario)}. Its side is tiny beside other numbers of the model.";
                cost += each.Probability * atom.Probability * (fresh.Value - atom.Value);
            }
        }

        var allowed = view.Gaps.At(cost) + (Tolerances.CrossedBounds * (1 + Math.Abs(cost)));
        var isAboveUpper = cost > best.Bound + allowed;

        // Under a worst case, another distribution may cost the plan more than this one.
        var isBelowLower = classes.All(each => each is KnownClass) && cost < lowerBound - allowed;
        return isAboveUpper || isBelowLower
            ? $"With its recourse solved afresh, the plan's objective is {Words.Figure(view.Objective(cost))}, "
                + "outside the bounds."
            : null;
    }
}
