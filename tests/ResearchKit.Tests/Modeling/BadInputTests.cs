namespace ResearchKit.Tests;

public class BadInputTests
{
    private static readonly UncertaintySet Unit = UncertaintySet.Box([0, 0], [1, 1]);

    private static readonly Dictionary<string, Action<LocationModel>> Mistakes = new()
    {
        ["A coefficient is NaN"] = m => _ = double.NaN * m.Size[0],
        ["A constant is NaN"] = m => _ = m.Size[0] <= double.NaN,
        ["divided by zero"] = m => _ = m.Size[0] / 0,
        ["too large for a solver"] = m => m.Model.Add(m.Size[0] <= 1e18 * m.Open[0]),
        ["size[0] * open[1] is a product of two decisions"] = m => _ = m.Size[0] * (1 + m.Open[1]),
        ["product of two uncertain values"] = m => _ = m.Demand[0] * m.Demand[1],
        ["belong to different models"] = m => _ = m.Size[0] + new LocationModel().Size[0],
        ["uses variables of another model"] = m => m.Model.Add(new LocationModel().Size[0] <= 1),
        ["uncertain values of another model"] = m => m.Model.Solve(Criterion.WorstCase(new LocationModel().Set())),
        ["belongs to another model than this plan"] = m =>
            _ = m.Model.CreatePlan(new double[6])[new LocationModel().Size[0]],
        ["Read it from Plan.Recourse"] = m => _ = m.Model.CreatePlan(new double[6])[m.Ship[0, 0]],
        ["first-stage constraint 'build[1]'"] = m => m.Model.CreatePlan([0, 0, 0, 0, 5, 0]),
        ["open[0] cannot be 0.5"] = m => m.Model.CreatePlan([0.5, 0, 0, 0, 0, 0]),
        ["already has a variable named 'open'"] = m => m.Model.Uncertain("open"),
        ["no value between its bounds"] = m => m.Model.FirstStage.Integer("n", 2, 0.2, 0.8),
        ["ship[0,3] does not exist"] = m => _ = m.Ship[0, 3],
        ["ship[1] does not exist"] = m => _ = m.Ship[1],
        ["3 terms and 2 weights"] = m => m.Size.Dot([1.0, 2]),
        ["Put it in UncertaintySet.Polyhedron"] = m => m.Model.Add(m.Demand[0] <= 5),
        ["Selectors belong in"] = m => m.Model.Add(m.Model.Selectors("z", 1)[0] <= m.Open[0]),
        ["Call Minimize or Maximize"] = _ => new TwoStageModel().Solve(Criterion.WorstCase(Unit)),
        ["has 2 values, but the model has 3 uncertain values (demand[3])"] = m =>
            m.Model.Solve(Criterion.WorstCase(Unit)),
        ["A scenario has 1 values"] = m =>
            m.Model.CreatePlan(new double[6])
                .Evaluate([
                    [1],
                ]),
        ["scenarios[1][0] is NaN"] = _ =>
            Criterion.Expectation([
                [1],
                [double.NaN],
            ]),
        ["scenarios[1] has 2"] = _ =>
            Criterion.Expectation([
                [1],
                [1, 2],
            ]),
        ["scenarios is empty"] = _ => Criterion.Expectation([]),
        ["scenarios sum to 0.9, not 1"] = _ =>
            Criterion.Expectation(
                [
                    [1],
                    [2],
                ],
                [0.5, 0.4]
            ),
        ["probabilities[0] is -0.5"] = _ =>
            Criterion.Expectation(
                [
                    [1],
                    [2],
                ],
                [-0.5, 1.5]
            ),
        ["classes sum to 0.5"] = _ => Criterion.Mixture((0.5, Criterion.WorstCase(Unit))),
        ["The box is empty"] = _ => UncertaintySet.Box([2], [1]),
        ["The box is unbounded in coordinate 1"] = _ => UncertaintySet.Box([0, 0], [1, double.PositiveInfinity]),
        ["upper[0] is 1E+25, too large"] = _ => UncertaintySet.Box([0], [1e25]),
        ["upper[0] is NaN"] = _ => UncertaintySet.Box([0], [double.NaN]),
        ["lower has 2 values but upper has 1"] = _ => UncertaintySet.Box([0, 0], [1]),
        ["The budget is -1"] = _ => UncertaintySet.Budget([0], [1], -1),
        ["deviation[0] is -1"] = _ => UncertaintySet.Budget([0], [-1], 1),
        ["The polyhedron is empty"] = m => UncertaintySet.Polyhedron(m.Demand[0] >= 2, m.Demand[0] <= 1),
        ["demand[2] has no upper bound"] = m =>
            UncertaintySet.Polyhedron([.. m.Demand.Select(each => each >= 0), m.Demand[0] + m.Demand[1] <= 500]),
        ["uses the decision open[0]"] = m => UncertaintySet.Polyhedron(m.Demand[0] <= m.Open[0]),
        ["points is empty"] = _ => UncertaintySet.Finite([]),
        ["The radius is -1"] = _ =>
            AmbiguitySet.Wasserstein(
                Unit,
                [
                    [0, 0],
                ],
                -1
            ),
        ["samples[1] = (0, 2) is outside the support"] = _ =>
            AmbiguitySet.Wasserstein(
                Unit,
                [
                    [0, 0],
                    [0, 2],
                ],
                1
            ),
        ["samples[0] = (1, 1) is outside the support"] = _ =>
            AmbiguitySet.Wasserstein(
                UncertaintySet.Binary(2, 1),
                [
                    [1, 1],
                ],
                1
            ),
        ["mean of coordinate 1, in [2, 3], is outside the support"] = _ => AmbiguitySet.Mean(Unit, [0, 2], [1, 3]),
        ["meets E[ξ0] >= 0.6 and E[ξ2] >= 0.6."] = _ =>
            AmbiguitySet.Mean(UncertaintySet.Binary(3, 1), [0.6, 0, 0.6], [1, 0.5, 1]),
        ["meets E[demand[0]] >= 0.9 and E[(demand[0])²] <= 0.5."] = m =>
            AmbiguitySet.Moments(Unit, Moment.Mean(m.Demand[0]) >= 0.9, Moment.Square(m.Demand[0]) <= 0.5),
        ["a moment is of uncertain values only"] = m => Moment.Mean(m.Size[0]),
        ["beyond the 2 of the support"] = m => AmbiguitySet.Moments(Unit, Moment.Mean(m.Demand[2]) <= 1),
        ["Integer recourse (trucks) is not supported under a worst case"] = m =>
        {
            m.Model.Recourse.Integer("trucks");
            m.Model.Solve(Criterion.WorstCase(m.Set()));
        },
        ["Master.Search needs bounded integer"] = m =>
            m.Model.Solve(
                Criterion.WorstCase(m.Set()),
                new SolveOptions { Algorithm = new() { Master = Master.Search } }
            ),
        ["The extensive form needs a list"] = m =>
            m.Model.Solve(
                Criterion.WorstCaseExpectation(AmbiguitySet.Wasserstein(m.Set(), [LocationModel.Nominal], 1, Norm.L2)),
                new SolveOptions { Algorithm = Algorithm.ExtensiveForm }
            ),
        ["RelativeGap is NaN"] = m => _ = new SolveOptions { RelativeGap = double.NaN },
        ["Threads is 0"] = m => _ = new SolveOptions { Threads = 0 },
        ["End the name in .lp or .mps"] = m => m.Model.Write("model.txt", [LocationModel.Nominal]),
    };

    public static TheoryData<string> Messages => [.. Mistakes.Keys];

    [Theory]
    [MemberData(nameof(Messages))]
    public void IsRefusedByName(string message)
    {
        var error = Assert.ThrowsAny<SystemException>(() => Mistakes[message](new LocationModel()));
        Assert.True(error is ArgumentException or NotSupportedException or InvalidOperationException);
        Assert.Contains(message, error.Message);
    }

    [Fact]
    public void ChangingAnArrayOrTheModelLaterChangesNothingAlreadyMade()
    {
        var (vendor, scenario) = (new NewsvendorModel(3), new double[] { 10 });
        var criterion = Criterion.Expectation([scenario]);
        scenario[0] = 99;
        var solution = vendor.Model.Solve(criterion);
        vendor.Model.Maximize(vendor.Order);
        Close.To(10, solution[vendor.Order]);
        Close.To(6, solution.Plan.Recourse([12]).Objective);
    }
}
