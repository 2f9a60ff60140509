using Plotly.NET;
using ResearchKit.Learning;
using ResearchKit.Notebooks;

namespace ResearchKit.Studies.Zhou;

/// <summary>The pictures of the green capacity study.</summary>
public static class GreenCharts
{
    private const string ImageColumns = "Demand by product and quarter; dark is the upper bound";
    private const string ImageRows = "Scenario";

    /// <summary>Figure EC.1: each region's hours in a period, over the years.</summary>
    public static GenericChart Sunshine(SunshineRecord record) =>
        Charts.Lines(
            "Year",
            "Sunshine in a period (hours)",
            Guard
                .NotNull(record)
                .Regions.Select(
                    (region, i) =>
                        new Series(
                            region,
                            record.Years.SelectMany(year =>
                                Enumerable
                                    .Range(0, record.PeriodCount)
                                    .Select(t => year + ((t + 0.5) / record.PeriodCount))
                            ),
                            record.Hours.SelectMany(year => year.Skip(i * record.PeriodCount).Take(record.PeriodCount))
                        )
                )
        );

    /// <summary>Figure 10: one factory's conventional and green lines of each type.</summary>
    /// <param name="planning">The model.</param>
    /// <param name="plan">Its plan.</param>
    /// <param name="factory">Counts from 0.</param>
    public static GenericChart Lines(GreenPlanning planning, Plan plan, int factory) =>
        LinesOf(planning, plan, factory, "");

    /// <summary>Figure 10 for every factory. The titles say so if the plan is not proved optimal.</summary>
    public static IReadOnlyList<GenericChart> Figure10(GreenPlanning planning, Solution solution)
    {
        if (!Guard.NotNull(solution).HasPlan)
            return [];
        var caveat =
            solution.Status == SolveStatus.Optimal
                ? ""
                : FormattableString.Invariant($" (stopped at a gap of {100 * solution.Gap:G3}%)");
        return
        [
            .. Guard
                .NotNull(planning)
                .Manufacturer.Factories.Select((_, i) => LinesOf(planning, solution.Plan, i, caveat)),
        ];
    }

    /// <summary>Figure 5: one worst distribution as sorted images of a given height.</summary>
    public static GenericChart Figure5(ScenarioExample example, int rows) =>
        Charts.Images(
            ImageColumns,
            ImageRows,
            [
                ("Uniform sampling", ExampleImages.Real(Guard.NotNull(example), rows, seed: 0)),
                ("Uniform, another seed", ExampleImages.Real(example, rows, seed: 1)),
                ("Weighted sampling", ExampleImages.Real(example, rows, seed: 0, isWeighted: true)),
            ]
        );

    /// <summary>The first panel of Figure 6: the losses of each epoch.</summary>
    public static GenericChart Losses(ScenarioGenerator generator) =>
        Charts.Lines(
            "Epoch",
            "Loss",
            [
                new("Wasserstein estimate", Guard.NotNull(generator).History.Select(at => at.Wasserstein)),
                new("Generator's loss", generator.History.Select(at => at.GeneratorLoss)),
                new("Gradient penalty", generator.History.Select(at => at.Penalty)),
            ],
            generator.Interruption is { } interruption ? $"The training was {interruption}" : null
        );

    /// <summary>The other panels of Figure 6: the work saved, and the distance to the held-out images.</summary>
    public static IReadOnlyList<GenericChart> Figure6(IReadOnlyList<TrainingScore> scores)
    {
        Series ByEpoch(string name, Func<TrainingScore, double> value) =>
            new(name, Guard.NotNull(scores).Select(score => (double)score.Epoch), scores.Select(value));
        var saved = ByEpoch("Pricing MILPs", score => score.ProgramsSavedPercent);
        var time = ByEpoch("Time", score => score.TimeSavedPercent);
        var generated = ByEpoch("Generated", score => score.FrechetDistance);
        var real = new Series(
            "Other real images",
            scores.Select(score => (double)score.Epoch),
            scores.Select(score => score.DistanceOfRealImages)
        )
        {
            Dashed = true,
        };
        return
        [
            Charts.Lines("Epoch", "Saved against no seeds (%)", [time, saved], markers: true),
            Charts.Lines("Epoch", "Fréchet distance to real images", [generated, real], markers: true),
        ];
    }

    /// <summary>Figure 7: each generator's image and a real one, for the first subproblem of each kind.</summary>
    public static IReadOnlyList<GenericChart> Figure7(
        IReadOnlyList<ScenarioGenerator> generators,
        IReadOnlyList<ScenarioExample> heldOut
    )
    {
        GenericChart Of(ScenarioExample example)
        {
            var generated = Guard
                .NotNull(generators)
                .Select(generator =>
                    (Name: $"Epoch {generator.History.Count}", Rows: generator.Generate(example.Request, 0))
                )
                .ToArray();
            var real = ExampleImages.Real(example, generated[0].Rows.Length, seed: 0);
            var title = example.Request.IsFeasibility ? "A held-out F-WESP" : "A held-out O-WESP";
            return Charts.Images(ImageColumns, ImageRows, [.. generated, ("Real", real)], title);
        }

        return [.. Guard.NotNull(heldOut).DistinctBy(example => example.Request.IsFeasibility).Select(Of)];
    }

    /// <summary>Figure 8: each algorithm's times over the instances.</summary>
    public static GenericChart Figure8(IReadOnlyList<AlgorithmRun> runs, string? title = null) =>
        Charts.BoxPlot(
            "Algorithm",
            "Time (s)",
            AlgorithmSummary.Of(Guard.NotNull(runs)).Select(each => (each.Label, each.Runs.Select(run => run.Seconds))),
            title
        );

    /// <summary>Figure 9: each algorithm's mean time in the master and in the subproblems.</summary>
    public static GenericChart Figure9(IReadOnlyList<AlgorithmRun> runs, string? title = null)
    {
        var methods = AlgorithmSummary.Of(Guard.NotNull(runs));
        return Charts.Bars(
            "Algorithm",
            "Mean time (s)",
            methods.Select(method => method.Label),
            [
                ("Master", methods.Select(method => method.MasterSeconds)),
                ("Subproblems", methods.Select(method => method.SubproblemSeconds)),
            ],
            title
        );
    }

    /// <summary>Figure 11, of the feasible pairs: the cost by each target, and the green share by its own.</summary>
    public static IReadOnlyList<GenericChart> Figure11(IReadOnlyList<GreenOptimum> results)
    {
        var feasible = Guard.NotNull(results).Where(result => result.Outcome is not null).ToArray();
        if (feasible.Length == 0)
            return [];
        var title = feasible.Length < results.Count ? $"The {feasible.Length} feasible pairs of {results.Count}" : null;
        GenericChart Boxes(
            string xTitle,
            Func<GreenOptimum, double> target,
            string yTitle,
            Func<GreenOutcome, double> value
        )
        {
            var groups = feasible.GroupBy(target, result => value(result.Outcome!)).OrderBy(group => group.Key);
            return Charts.BoxPlot(
                xTitle,
                yTitle,
                groups.Select(group => (Words.Figure(group.Key), group.AsEnumerable())),
                title
            );
        }

        return
        [
            Boxes(
                "Service level (%)",
                at => at.ServiceTarget,
                "Total cost over the green targets (10⁶)",
                at => at.Total
            ),
            Boxes("Green target (%)", at => at.GreenTarget, "Total cost over the service levels (10⁶)", at => at.Total),
            Boxes(
                "Green target (%)",
                at => at.GreenTarget,
                "Green share over the service levels (%)",
                at => at.GreenPercent
            ),
        ];
    }

    private static GenericChart LinesOf(GreenPlanning planning, Plan plan, int factory, string caveat)
    {
        var manufacturer = Guard.NotNull(planning).Manufacturer;
        if (factory < 0 || factory >= manufacturer.Factories.Count)
            throw new ArgumentOutOfRangeException(
                nameof(factory),
                $"There is no factory {factory}: they count from 0 to {manufacturer.Factories.Count - 1}."
            );
        (int Type, int Period)[] places =
        [
            .. manufacturer.LineTypes.SelectMany(
                (_, j) => Enumerable.Range(0, manufacturer.PeriodCount).Select(t => (j, t))
            ),
        ];
        IEnumerable<double> Counts(VariableArray lines) =>
            places.Select(at => plan[lines[factory, at.Type, at.Period]]);
        return Charts.Bars(
            "Type of line, and period",
            "Production lines",
            places.Select(at => $"{at.Type + 1}, Q{at.Period + 1}"),
            [("Conventional lines", Counts(planning.ConventionalLines)), ("Green lines", Counts(planning.GreenLines))],
            $"Factory {factory + 1}, {(plan[planning.Solar[factory]] > 0 ? "with" : "without")} solar panels{caveat}"
        );
    }
}
