using ResearchKit.Learning;
using ResearchKit.Notebooks;
using static System.FormattableString;

namespace ResearchKit.Studies.Zhou;

/// <summary>Figures 5 to 7: the images, and what training makes of them.</summary>
internal static class GeneratorItems
{
    private const string Columns = "Demand by product and quarter; dark is the upper bound";
    private const string Rows = "Scenario";

    public static ItemResult Encoding(RunContext context)
    {
        var example = TrainingRun.Examples(context, TrainingRun.FirstHeldOut, 1)[^1];
        var (uniform, weighted) = (Real(example, 0), Real(example, 0, isWeighted: true));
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
            Charts.Images(
                Columns,
                Rows,
                [
                    ("Uniform sampling", uniform),
                    ("Uniform, another seed", Real(example, 1)),
                    ("Weighted sampling", weighted),
                ]
            )
        );
    }

    public static ItemResult Training(RunContext context)
    {
        var (run, instances) = (TrainingRun.Of(context.Profile), context.Profile == Profile.Paper ? 3 : 1);
        var (stages, heldOut) = (run.Stages(context), HeldOut(context));
        var unseeded = SeedTrial.Run(context, instances, SeedTrial.None, stages[0]);
        bool[][][] Images(Func<ScenarioExample, int, bool[][]> image, int firstSeed) =>
            [
                .. heldOut.SelectMany(
                    (example, i) => Enumerable.Range(0, 4).Select(k => image(example, firstSeed + (4 * i) + k))
                ),
            ];
        var real = Images((example, seed) => Real(example, seed), 0);
        var rows = context
            .Each(stages, stage =>
                (Stage: stage, Seeded: SeedTrial.Run(context, instances, SeedTrial.Generated, stage))
            )
            .Select(at => new
            {
                Epoch = at.Stage.History.Count,
                at.Stage.History[^1].Wasserstein,
                at.Stage.History[^1].GeneratorLoss,
                Distance = ScenarioImage.FrechetDistance(
                    real,
                    Images((example, seed) => at.Stage.Generate(example.Request, Seeds.Derive(seed, "noise")), 0)
                ),
                Time = 100 * (1 - (at.Seeded.Sum(each => each.Seconds) / unseeded.Sum(each => each.Seconds))),
                Programs = 100
                    * (1 - ((double)at.Seeded.Sum(each => each.Programs) / unseeded.Sum(each => each.Programs))),
            })
            .ToArray();
        var (history, epochs) = (stages[^1].History, rows.Select(row => (double)row.Epoch).ToArray());
        var floor = ScenarioImage.FrechetDistance(real, Images((example, seed) => Real(example, seed), real.Length));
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
                    Invariant($"percent of Algorithm 1's time on {unseeded.Length} held-out subproblems, ")
                        + Invariant($"against {rows[0].Time:F0} after one epoch; ")
                        + "the pricing MILPs saved must grow too",
                    DataOrigin.StandIn,
                    ours: rows[^1].Time
                ) with
                {
                    Reduced = Size(run),
                },
            ],
            Charts.Lines(
                "Epoch",
                "Loss",
                [
                    new("Wasserstein estimate", history.Select(at => at.Wasserstein)),
                    new("Generator's loss", history.Select(at => at.GeneratorLoss)),
                    new("Gradient penalty", history.Select(at => at.Penalty)),
                ]
            ),
            Charts.Lines(
                "Epoch",
                "Saved against no seeds (%)",
                [
                    new("Time", epochs, rows.Select(row => row.Time)),
                    new("Pricing MILPs", epochs, rows.Select(row => row.Programs)),
                ],
                markers: true
            ),
            Charts.Lines(
                "Epoch",
                "Fréchet distance to real images",
                [
                    new("Generated", epochs, rows.Select(row => row.Distance)),
                    new("Other real images", epochs, rows.Select(_ => floor)) { Dashed = true },
                ],
                markers: true
            )
        );
    }

    public static ItemResult Images(RunContext context)
    {
        var run = TrainingRun.Of(context.Profile);
        var (stages, heldOut) = (run.Stages(context), HeldOut(context));
        static double Differing(bool[][] first, bool[][] second) =>
            100
            * first
                .Zip(second)
                .Average(rows =>
                    rows.First.Zip(rows.Second).Average(pixels => pixels.First == pixels.Second ? 0.0 : 1)
                );
        double Error(Func<int, bool[][]> image) =>
            heldOut.Select((example, i) => Differing(Real(example, i), image(i))).Average();
        var rows = stages
            .Select(stage => new
            {
                Epoch = stage.History.Count,
                Error = Error(i => stage.Generate(heldOut[i].Request, 0)),
            })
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
                        (Real: Real(example, i), Own: example.Request, Other: Other(i), Instance: example.Request.Set)
                )
                .GroupBy(
                    at => at.Instance,
                    at =>
                        Differing(at.Real, stages[^1].Generate(at.Other, 0))
                        - Differing(at.Real, stages[^1].Generate(at.Own, 0))
                )
                .Select(instance => instance.Average())
        );
        var floor = Error(i => Real(heldOut[i], heldOut.Length + i));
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
            [
                .. heldOut
                    .DistinctBy(example => example.Request.IsFeasibility)
                    .Select(example =>
                        Charts.Images(
                            Columns,
                            Rows,
                            [
                                .. stages.Select(stage =>
                                    ($"Epoch {stage.History.Count}", stage.Generate(example.Request, 0))
                                ),
                                ("Real", Real(example, 0)),
                            ],
                            example.Request.IsFeasibility ? "A held-out F-WESP" : "A held-out O-WESP"
                        )
                    ),
            ]
        );
    }

    public static string Size(TrainingRun run) =>
        Invariant($"trained on {run.Instances:N0} of 5,000 instances for {run.Options.Epochs} epochs");

    private static ScenarioExample[] HeldOut(RunContext context) =>
        TrainingRun.Examples(context, TrainingRun.FirstHeldOut, context.Profile == Profile.Paper ? 50 : 2);

    private static bool[][] Real(ScenarioExample example, int seed, bool isWeighted = false) =>
        ScenarioImage.Encode(
            example.Request.Set.Support,
            [.. example.WorstCase.Select(at => at.Values)],
            isWeighted
                ? [.. example.WorstCase.Select(at => at.Probability / example.WorstCase.Sum(each => each.Probability))]
                : null,
            seed: Seeds.Derive(seed, "image")
        );
}
