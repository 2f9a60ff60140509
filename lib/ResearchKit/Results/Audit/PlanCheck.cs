namespace ResearchKit;

/// <summary>
/// Checks a plan against the user's own rows, with their big-Ms, and with nothing that the method built.
/// </summary>
internal static class PlanCheck
{
    private const int MostScenariosPerClass = 5;

    /// <summary>A first-stage row that the plan breaks, if there is one.</summary>
    public static ModelRow? BrokenRow(CompiledModel model, double[] plan) => Array.Find(model.FirstStageRows, row =>
        {
            // The integers are exact, so a big-M buys no allowance.
            var terms = row.FirstStage.ToLookup(
                entry => model.FirstStage[entry.Column].IsInteger,
                entry => entry.Value.Constant * plan[entry.Column]
            );
            var side = row.RightSide.Constant - terms[true].Sum();
            var excess = terms[false].Sum() - side;
            var allowed =
                (Tolerances.AuditedRow * (1 + terms[false].Sum(Math.Abs)))
                + (Tolerances.SumRounding * terms[true].Sum(Math.Abs));
            return (row.IsEquality ? Math.Abs(excess) : -excess) > allowed;
        });

    /// <summary>
    /// Solves the recourse afresh in the likeliest scenarios of the plan's worst case, and says what is wrong with the
    /// bounds if it disagrees with them.
    /// </summary>
    public static string? Objection(UserView view, Candidate best, double lowerBound, SolveContext context)
    {
        var (model, classes) = view.Scaled.Problem;
        using var lp = new RecourseLp(model, context);
        var atPlan = new RecourseAtPlan(model, best.Plan, new bool[model.Uncertain.Length]);

        var cost = best.Value;
        foreach (var (each, finding) in classes.Zip(best.Findings))
        {
            var valued = finding.Atoms.Where(atom => atom.Probability > 0 && double.IsFinite(atom.Value));
            foreach (var atom in valued.OrderByDescending(atom => atom.Probability).Take(MostScenariosPerClass))
            {
                var fresh = lp.Solve(atPlan, atom.Scenario, context.Deadline);
                if (!fresh.IsFeasible)
                    return "The solver's plan has no recourse in the scenario "
                        + $"{Words.Vector(model.AsStated(atom.Scenario))}.";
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
