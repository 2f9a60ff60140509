namespace ResearchKit.Extensions.Tests;

/// <summary>
/// Those examples of docs/extending.md that any user can write. This project cannot see the core's internal types.
/// </summary>
public class PublicExampleTests
{
    private readonly TwoStageModel model = new();

    // Stock for two markets together, so that against any set the optimum is twice the largest total.
    public PublicExampleTests()
    {
        var (stock, missing) = (model.FirstStage.Continuous("stock"), model.Recourse.Continuous("missing"));
        var total = model.Uncertain("demand", 2).Sum();
        model.Add(stock + missing >= total);
        model.Minimize(stock + (4 * missing) + total);
    }

    [Fact]
    public void ASetOfOnesOwnJoinsAComparison()
    {
        double[][] training =

            [
                [1, 9],
                [8, 4],
                [5, 9],
                [9, 7],
                [10, 8],
            ],
            test =

            [
                [6, 7],
                [9, 9],
            ];

        #region docs/extending.md
        // Each value within its range, and their total at most a quantile of the totals seen.
        var capped = new Method("Capped total", "quantile", [0.5, 0.75, 1], data =>
        {
            var values = data.Model.UncertainValues.SelectMany(array => array).ToArray();
            var range = UncertaintySet.Finite(data.Samples);
            var totals = data.Samples.Select(point => point.Sum()).Order().ToArray();
            return quantile =>
                Criterion.WorstCase(
                    UncertaintySet.Polyhedron([
                        .. values.Select((value, k) => value >= range.Lower[k]),
                        .. values.Select((value, k) => value <= range.Upper[k]),
                        values.Sum() <= totals[(int)(quantile * (totals.Length - 1))],
                    ])
                );
        });
        var comparison = model.Compare(training, test, [Method.SampleAverage(), capped]);
        #endregion

        Assert.Equal(
            [28, 32, 36],
            comparison["Capped total"].Trials.Select(trial => Math.Round(trial.Solution!.Objective, 6))
        );
        Assert.NotNull(comparison["Capped total"].Chosen);
    }

    [Fact]
    public void AnAdversaryOfOnesOwnSuppliesTheWorstScenario()
    {
        var set = UncertaintySet.Box([0, 0], [10, 20]);

        #region docs/extending.md
        IEnumerable<double[]> WorstEnd(ScenarioRequest request)
        {
            double[][] ends =
            [
                [.. request.Set.Support.Lower],
                [.. request.Set.Support.Upper],
            ];
            return [ends.OrderBy(end => request.Plan.Recourse(end).Objective).Last()];
        }

        var options = new SolveOptions { ScenarioSource = WorstEnd };
        var solution = model.Solve(Criterion.WorstCase(set), options);
        #endregion

        Assert.Equal((SolveStatus.Optimal, 60), (solution.Status, Math.Round(solution.Objective, 6)));
        List<double[]> proposed = [];
        model.Solve(
            Criterion.WorstCase(set),
            new SolveOptions
            {
                ScenarioSource = request =>
                {
                    proposed.AddRange(WorstEnd(request));
                    return proposed;
                },
            }
        );
        Assert.Equal([10, 20], proposed[0]);
    }
}
