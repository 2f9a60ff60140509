namespace ResearchKit.Tests;

public class ClassicProblemTests
{
    private static readonly string Folder = Path.Combine(
        Environment.GetEnvironmentVariable("RESEARCHKIT_DATA") ?? "",
        "smps"
    );

    [SmpsDataTheory]
    [InlineData("pgp2", 576, 447.3243)]
    [InlineData("baa99", 625, -238.7783)]
    public void TheKnownOptimumIsFound(string name, int count, double optimum)
    {
        var problem = SmpsProblem.Read(Core(name));
        Assert.Equal(count, problem.ScenarioCount);
        Assert.Empty(problem.Warnings);
        var solution = SmpsFiles.Solve(problem);
        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.Equal(optimum, solution.Objective, tolerance: 1e-4);
    }

    [SmpsDataTheory]
    [InlineData("pgp2")]
    [InlineData("baa99")]
    public void TheWorstCaseOverTheBoxIsThatOverTheScenarios(string name)
    {
        // Independent right-hand sides put every corner of the box among the scenarios.
        var problem = SmpsProblem.Read(Core(name));
        var listed = problem.Model.Solve(
            Criterion.WorstCase(UncertaintySet.Finite(problem.Scenarios().Points)),
            new SolveOptions { Algorithm = Algorithm.ExtensiveForm }
        );
        Close.Optimum(listed.Objective, problem.Model.Solve(Criterion.WorstCase(problem.BoundingBox())), 2e-4);
    }

    [SmpsDataTheory]
    [InlineData("pgp2", 0.5)]
    [InlineData("baa99", 10)]
    public void AWassersteinBallLiesBetweenItsSampleAndTheWorstCase(string name, double radius)
    {
        var problem = SmpsProblem.Read(Core(name));
        var (model, box, sample) = (problem.Model, problem.BoundingBox(), problem.Sampler.Sample(20, seed: 1));
        var hedged = model.Solve(Criterion.WorstCaseExpectation(AmbiguitySet.Wasserstein(box, sample, radius)));
        Assert.Equal(SolveStatus.Optimal, hedged.Status);
        Assert.InRange(
            hedged.Objective,
            model.Solve(Criterion.Expectation(sample)).Objective + 1,
            model.Solve(Criterion.WorstCase(box)).Objective - 1
        );
    }

    [Fact]
    public void TheFarmerSolvesUnderEachCriterion()
    {
        var problem = SmpsFiles.Farmer.Read();
        var (model, box) = (problem.Model, problem.BoundingBox());
        Assert.Equal(
            ["SOWWHEAT:WHEAT", "SOWCORN:CORN", "SOWBEETS:BEETS"],
            model.UncertainValues.Select(value => value.Name)
        );
        var solution = SmpsFiles.Solve(problem);
        Close.Optimum(SmpsFiles.FarmerOptimum, solution);
        Assert.Equal([170, 80, 250], solution.Plan.Values.Select(value => Math.Round(value, 4)));

        // The book's profits at the mean yields and at the low ones.
        Close.Optimum(
            -118600,
            model.Solve(
                Criterion.Expectation([
                    [2.5, 3, 20],
                ])
            ),
            1e-4
        );
        Close.Optimum(-59950, model.Solve(Criterion.WorstCase(box)), 1e-4);
        Close.Optimum(
            -59950,
            model.Solve(
                Criterion.WorstCaseExpectation(AmbiguitySet.Wasserstein(box, problem.Scenarios().Points, radius: 20))
            ),
            1e-4
        );
    }

    private static string Core(string name) => Directory.GetFiles(Folder, $"{name}.cor*")[0];

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class SmpsDataTheoryAttribute : TheoryAttribute
    {
        public SmpsDataTheoryAttribute() =>
            Skip = Directory.Exists(Folder) ? null : "RESEARCHKIT_DATA has no folder smps with pgp2 and baa99.";
    }
}
