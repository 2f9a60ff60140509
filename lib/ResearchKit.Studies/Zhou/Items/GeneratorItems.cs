using ResearchKit.Learning;
using ResearchKit.Notebooks;
using static System.FormattableString;
using static ResearchKit.Studies.Zhou.ExampleImages;

namespace ResearchKit.Studies.Zhou;

/// <summary>Figures 5 to 7: the images, and what training makes of them.</summary>
internal static class GeneratorItems
{
    private static readonly int Rows = new ScenarioGeneratorOptions().Rows;

    public static ItemResult Encoding(RunContext context)
    {
        var example = new TrainingExperiment { HeldOutInstances = 1 }.HeldOutWith(new TrialRunner(context))[^1];
        var (uniform, weighted) = (Real(example, Rows, 0), Real(example, Rows, 0, isWeighted: true));
        var table = example
            .WorstCase.Select(at =>
                (at.Probability, Bits: ScenarioImage.Encode(example.Request.Set.Support, [at.Values], rows: 1)[0])
            )
            .Select(at => new
            {
                Code = string.Join(" ", at.Bits.Select(bit => bit ? 'U' : 'L')),
                at.Probability,
                Uniform = uniform.Count(at.Bits.SequenceEqual),
                Weighted = weighted.Count(at.Bits.SequenceEqual),
            });
        return new ItemResult(
            table.ToDataFrame("bounds", "probability", "rows_if_uniform", "rows_if_weighted"),
            [Claim.Illustration("One worst distribution as sorted images", DataOrigin.StandIn)],
            GreenCharts.Figure5(example, Rows)
        );
    }

    public static ItemResult Training(RunContext context)
    {
        var (run, runner) = (TrainingExperiment.Of(context.Profile), new TrialRunner(context));
        var (stages, heldOut) = (TrainingRun.Stages(run, context), run.HeldOutWith(runner));
        TrainingScore[] scores = [.. run.ScoreWith(stages, heldOut, runner)];
        var rows = scores
            .Zip(stages, (score, stage) => new
                {
                    score.Epoch,
                    stage.History[^1].Wasserstein,
                    stage.History[^1].GeneratorLoss,
                    Distance = score.FrechetDistance,
                    Time = score.TimeSavedPercent,
                    Programs = score.ProgramsSavedPercent,
                })
            .ToArray();
        var (floor, timed) = (scores[0].DistanceOfRealImages, scores[0].Unseeded.Subproblems);
        return new ItemResult(
            rows.ToDataFrame(
                "epoch",
                "wasserstein",
                "generator_loss",
                "frechet_distance",
                "time_saved_percent",
                "pricing_programs_saved_percent"
            ),
            [
                Claim.Test(
                    "The FID falls as training goes on",
                    rows[^1].Distance < rows[0].Distance / 2,
                    Invariant($"the last distance on the images' row moments, for {heldOut.Length} held-out ")
                        + "subproblems; the test is that it is below half the first, "
                        + Invariant($"{rows[0].Distance:G3}; two samples of real images are {floor:G2} apart"),
                    DataOrigin.StandIn,
                    ours: rows[^1].Distance
                ) with
                {
                    Reduced = Size(run),
                },
                Claim.Test(
                    "The time saved grows with training",
                    rows[^1].Time > Math.Max(0, rows[0].Time) && rows[^1].Programs > rows[0].Programs,
                    Invariant($"percent of Algorithm 1's time on {timed} held-out subproblems, ")
                        + Invariant($"against {rows[0].Time:F0} after one epoch; ")
                        + "the pricing MILPs saved must grow too",
                    DataOrigin.StandIn,
                    ours: rows[^1].Time
                ) with
                {
                    Reduced = Size(run),
                },
            ],
            [GreenCharts.Losses(stages[^1]), .. GreenCharts.Figure6(scores)]
        );
    }

    public static ItemResult Images(RunContext context)
    {
        var run = TrainingExperiment.Of(context.Profile);
        var (stages, heldOut) = (TrainingRun.Stages(run, context), run.HeldOutWith(new TrialRunner(context)));
        var images = new ExampleImages(heldOut, Rows);
        var rows = stages
            .Select(stage => new { Epoch = stage.History.Count, Error = images.WrongPixelsOf(stage) })
            .ToArray();

        // The same generator and noise, told of another instance's subproblem of the same kind.
        ScenarioRequest Other(int i) =>
            heldOut[(i + 1)..]
                .Concat(heldOut[..i])
                .Select(example => example.Request)
                .FirstOrDefault(
                    request =>
                        request.IsFeasibility == heldOut[i].Request.IsFeasibility
                        && request.Set != heldOut[i].Request.Set,
                    heldOut[i].Request
                );
        var penalty = Estimate.Of(
            heldOut
                .Select(
                    (example, i) =>
                        (
                            Real: Real(example, Rows, i),
                            Own: example.Request,
                            Other: Other(i),
                            Instance: example.Request.Set
                        )
                )
                .GroupBy(
                    at => at.Instance,
                    at =>
                        DifferingPercent(at.Real, stages[^1].Generate(at.Other, 0))
                        - DifferingPercent(at.Real, stages[^1].Generate(at.Own, 0))
                )
                .Select(instance => instance.Average())
        );
        var floor = images.WrongPixelsOfRealImages;
        return new ItemResult(
            rows.ToDataFrame("epoch", "pixels_wrong_percent"),
            [
                Claim.Test(
                    "Generated images come to resemble the real ones",
                    rows[^1].Error < rows[0].Error * 2 / 3,
                    "percent of pixels that differ on held-out subproblems; the test is that it "
                        + Invariant($"falls by a third from the first epoch's {rows[0].Error:F1}; ")
                        + Invariant($"two images of one subproblem differ by {floor:F1}"),
                    DataOrigin.StandIn,
                    ours: rows[^1].Error
                ) with
                {
                    Reduced = Size(run),
                },
                Claim.Test(
                    "The generator learns how an image depends on its instance",
                    penalty.Exceeds(0),
                    "the points by which that percentage rises when it is given another "
                        + Invariant($"instance's features, by the 95% interval over {penalty.Count} instances"),
                    DataOrigin.StandIn,
                    ours: penalty.Mean
                ) with
                {
                    Reduced = Size(run),
                },
            ],
            GreenCharts.Figure7(stages, heldOut)
        );
    }

    public static string Size(TrainingExperiment run) =>
        Invariant($"trained on {run.Instances:N0} of 5,000 instances for {run.Options.Epochs} epochs");
}
