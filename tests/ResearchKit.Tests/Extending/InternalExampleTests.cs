namespace ResearchKit.Tests;

/// <summary>Runs those examples of docs/extending.md that need the core's internal types.</summary>
public class InternalExampleTests
{
    [Fact]
    public void TheSimplexIsSearchedByItsVerticesAndByItsProgram()
    {
        var (model, own) = (new TwoStageModel(), new SimplexSet(3, 700));
        var (stock, missing) = (model.FirstStage.Continuous("stock"), model.Recourse.Continuous("missing"));
        model.Add(stock + missing >= model.Uncertain("demand", 3).Dot([1.0, 3, 2]));
        model.Minimize(stock + (4 * missing));
        Assert.All([Algorithm.Default, Algorithm.BasicCcg], algorithm =>
            Close.Optimum(3 * 700, model.Solve(Criterion.WorstCase(own), new SolveOptions { Algorithm = algorithm }))
        );
        Assert.Equal((true, false), (own.Contains([0, 300, 400]), own.Contains([1, 300, 400])));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-5)]
    [InlineData(100)]
    public void TheRisingPricerFindsTheBestVertex(double slope)
    {
        var box = BoxSet.Checked(LocationModel.Nominal, [246, 314, 260]);
        using var recourse = new ClassRecourse(
            CompiledModel.Of(new LocationModel().Model),
            box.Varies,
            new SolveContext(Solver.Highs, 1)
        );
        var (function, price) = (recourse.At([1, 0, 1, 400, 0, 500]), MomentFunction.Linear([slope, slope, slope]));
        var pricer = new RisingPricer(function, box, Adversary.For(function, box, Pricing.Fastest, []));
        var vertices = box.Vertices()[0];
        Close.To(
            vertices.Zip(pricer.Values(vertices), (vertex, value) => value - (slope * vertex.Sum())).Max(),
            pricer
                .Separate([new SeparationRequest(price, double.NegativeInfinity, 1e-6, [box.Least])], prove: true)[0]
                .Bound
        );
    }

    [Fact]
    public void ClpGivesThePublishedOptima()
    {
        var (options, location, cramped) = (
            new SolveOptions { Solver = new ClpSolver(), RelativeGap = 1e-6 },
            new LocationModel(),
            new LocationModel(capacity: 250)
        );
        Close.Optimum(
            -108_390,
            new FarmerModel().Model.Solve(
                Criterion.Expectation(FarmerModel.Yields),
                options with
                {
                    Algorithm = Algorithm.BendersDro,
                }
            )
        );
        Close.Optimum(33_680, location.Model.Solve(Criterion.WorstCase(location.Set()), options));
        Assert.Equal(SolveStatus.Infeasible, cramped.Model.Solve(Criterion.WorstCase(cramped.Set()), options).Status);
        Assert.Matches(@"^\d+\.\d+\.\d+$", options.Solver.Version);
    }
}
