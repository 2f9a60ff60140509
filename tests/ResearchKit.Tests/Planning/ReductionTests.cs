namespace ResearchKit.Tests;

public class ReductionTests
{
    [Fact]
    public void TheWayBackGivesTheUsersValuesAndDuals()
    {
        // With stock 4 and demand 10, six units are bought at 3e8. Demand's row is in millionths, and the cap is slack.
        var model = new TwoStageModel();
        var (stock, bought, demand) = (
            model.FirstStage.Continuous("stock"),
            model.Recourse.Continuous("bought"),
            model.Uncertain("demand")
        );
        model.Add(1e3 * bought <= 9e3 * stock, "cap");
        model.Add(1e-6 * (stock + bought) >= 1e-6 * demand, "serve");
        model.Minimize((1e8 * stock) + (3e8 * bought));
        var problem = Problem.Of(
            model.Compile(),
            Criterion.Expectation([
                [10],
            ])
        );
        var reduced = Reduced
            .Of(problem)
            .Then(new RowScaling())
            .Then(new ObjectiveScaling())
            .Then(new CapacitiesAsBounds([4]));

        var solved = SolveRecourse(reduced.Model, [4], [10]);
        Assert.Single(solved.Duals);
        Assert.InRange(solved.Value, 1, 100);
        Close.To(6 * 3e8, reduced.Back.Objective(solved.Value));
        Close.To(6, Assert.Single(reduced.Back.Recourse(solved.Values)));
        Assert.Equal([0, 3e14], reduced.Back.Duals(solved.Duals).Select(dual => Math.Round(dual / 1e6) * 1e6));
        Assert.Equal(Fidelity.Exact, reduced.Fidelity);
    }

    [Fact]
    public void TheElasticRecourseMeasuresAViolationWhateverTheObjectivesUnit()
    {
        var model = new TwoStageModel();
        var (stock, sold) = (model.FirstStage.Continuous("stock"), model.Recourse.Continuous("sold", upper: 4));
        model.Add(sold >= model.Uncertain("demand"));
        model.Maximize((1e9 * sold) - (1e9 * stock));
        var reduced = Planner
            .Scale(
                preferences: new Preferences(Algorithm.Default, Solver.Highs),
                problem: Problem.Of(
                    model.Compile(),
                    Criterion.Expectation([
                        [10],
                    ])
                )
            )
            .Then(new ElasticRecourse());
        var solved = SolveRecourse(reduced.Model, [0], [10]);
        Close.To(6, reduced.Back.Objective(solved.Value));
        Assert.Equal([4], reduced.Back.Recourse(solved.Values));
        Assert.Equal(Fidelity.Outer, reduced.Fidelity);
    }

    private static RecourseResult SolveRecourse(CompiledModel model, double[] plan, double[] scenario)
    {
        using var lp = new RecourseLp(model, new SolveContext(Solver.Highs, 1));
        return lp.Solve(new RecourseAtPlan(model, plan, [true]), scenario, default);
    }
}
