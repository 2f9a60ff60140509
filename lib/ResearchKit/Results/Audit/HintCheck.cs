namespace ResearchKit;

/// <summary>Refuses hints that the recourse LP contradicts at the likeliest scenarios of a plan's worst case.</summary>
internal static class HintCheck
{
    private const int MostScenariosPerClass = 10;

    /// <exception cref="InvalidOperationException">A hint is wrong.</exception>
    public static void Run(UserView view, Candidate candidate, SolveContext context)
    {
        var model = view.Reduced.Model;
        var evaluator = model.Hints.Evaluator?.Invoke(candidate.Plan.AsReadOnly());
        var relaxation = model.Hints.Relaxation?.Invoke(candidate.Plan.AsReadOnly());
        if (evaluator is null && relaxation is null)
            return;

        using var lp = new RecourseLp(model, context);
        var atPlan = new RecourseAtPlan(model, candidate.Plan, new bool[model.Uncertain.Length]);
        var likeliest = candidate.Findings.SelectMany(finding =>
            finding.Atoms.OrderByDescending(atom => atom.Probability).Take(MostScenariosPerClass)
        );
        foreach (var scenario in likeliest.Select(atom => atom.Scenario))
        {
            var exact = lp.Solve(atPlan, scenario, context.Deadline).Value;
            if (evaluator is not null)
                Compare(view, nameof(RecourseHints.Evaluator), evaluator(scenario), exact, scenario);

            // A relaxation may be as low as it likes.
            if (relaxation is not null)
                Compare(view, nameof(RecourseHints.Relaxation), Math.Max(exact, relaxation(scenario)), exact, scenario);
        }
    }

    private static void Compare(UserView view, string name, double hinted, double exact, double[] scenario)
    {
        var allowed = Tolerances.UserFunction * (1 + Math.Min(Math.Abs(hinted), Math.Abs(exact)));
        if (hinted == exact || Math.Abs(hinted - exact) <= allowed)
            return;
        var where = string.Join(", ", view.Reduced.Back.Scenario(scenario).Select(Words.Figure));
        throw new InvalidOperationException(
            $"The model's Hints.{name} gives {Words.Figure(view.Objective(hinted))} where the recourse LP "
                + $"gives {Words.Figure(view.Objective(exact))}, in the scenario ({where}). "
                + "Correct the hint or remove it."
        );
    }
}
