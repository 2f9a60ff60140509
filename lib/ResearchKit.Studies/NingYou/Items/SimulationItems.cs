using ResearchKit.Notebooks;
using static ResearchKit.Studies.NingYou.Methods;

namespace ResearchKit.Studies.NingYou;

/// <summary>Tables 2 and 6 and Figures 3 and 18: the plans on fresh scenarios.</summary>
internal static class SimulationItems
{
    private const string Paired = "by a paired 95% interval over the scenarios";

    public static ItemResult Table(RunContext context, int number)
    {
        var example = new Example(number, context.Profile);
        var published = example.Experiment.PublishedSimulation!.Value;
        var tested = Simulate(context, example, All);
        var (ddsro, ddanro) = (tested[Ddsro], tested[Ddanro]);
        var lead = Estimate.Of(
            ddsro.Objectives.Zip(ddanro.Objectives, (first, second) => example.Sense * (first - second))
        );
        var paperLead = example.Sense * (published(Ddsro, "mean") - published(Ddanro, "mean"));
        Claim Below(string text, string column, Func<Evaluation, double> statistic, double sense) =>
            Claim.Test(
                text,
                sense * statistic(ddanro) > sense * statistic(ddsro),
                "DDSRO's less DDANRO's",
                DataOrigin.StandIn,
                published(Ddsro, column) - published(Ddanro, column),
                statistic(ddsro) - statistic(ddanro)
            );
        List<Claim> claims =
        [
            Claim.Test(
                "DDSRO's plan is better on average than DDANRO's",
                lead.Exceeds(0),
                $"{Paired}; the numbers are the lead in percent of DDANRO's mean",
                DataOrigin.StandIn,
                100 * paperLead / published(Ddanro, "mean"),
                100 * lead.Mean / ddanro.Mean
            ),
            Below(
                "DDANRO's plan is better in the worst scenario than DDSRO's",
                "worst",
                each => each.Worst,
                example.Sense
            ),
            Below(
                "DDANRO's plan has a smaller standard deviation than DDSRO's",
                "deviation",
                each => each.StandardDeviation,
                -1
            ),
        ];
        if (number == 0)
            claims.Add(FixedPurchases(context, example));
        var table = tested
            .Select(each => new
            {
                Method = each.Key,
                PaperMean = published(each.Key, "mean"),
                each.Value.Mean,
                PaperWorst = published(each.Key, "worst"),
                each.Value.Worst,
                PaperDeviation = published(each.Key, "deviation"),
                each.Value.StandardDeviation,
                each.Value.ShareInfeasible,
            })
            .ToDataFrame(
                "method",
                "paper_mean",
                "mean",
                "paper_worst",
                "worst",
                "paper_deviation",
                "deviation",
                "share_infeasible"
            );
        return new ItemResult(
            table,
            claims,
            Charts.BoxPlot(
                "Method",
                example.ObjectiveTitle,
                tested.Select(each => (each.Key, each.Value.Objectives.AsEnumerable()))
            )
        );
    }

    public static ItemResult Figure(RunContext context, int number)
    {
        var example = new Example(number, context.Profile);
        var tested = Simulate(context, example, number == 0 ? [Stochastic, Ddanro, Ddsro] : [Ddanro, Ddsro]);
        var wins = Estimate.Of(
            tested[Ddsro]
                .Objectives.Zip(tested[Ddanro].Objectives, (first, second) =>
                    example.Sense * (first - second) > 0 ? 100.0 : 0
                )
        );
        List<Claim> claims =
        [
            Claim.Test(
                "DDSRO's plan beats DDANRO's in most scenarios",
                wins.Exceeds(50),
                "percent of the scenarios, whose 95% interval must lie above 50",
                DataOrigin.StandIn,
                number == 0 ? null : 78.6,
                wins.Mean
            ),
        ];
        if (number == 0)
        {
            claims.Add(
                Claim.Test(
                    "The stochastic plan has the highest worst cost of the three",
                    tested.All(each => each.Value.Worst <= tested[Stochastic].Worst),
                    "its worst cost",
                    DataOrigin.StandIn,
                    example.Motivating.PublishedSimulation.Value(Stochastic, "worst"),
                    tested[Stochastic].Worst
                )
            );
        }

        var table = tested
            .SelectMany(each =>
                each.Value.Objectives.Select(
                    (objective, i) =>
                        new
                        {
                            each.Key,
                            Scenario = i + 1,
                            objective,
                        }
                )
            )
            .ToDataFrame("method", "scenario", "objective");
        return new ItemResult(
            table,
            claims,
            Charts.Scatter(
                "Scenario",
                example.ObjectiveTitle,
                tested.Select(each => new Series(each.Key, each.Value.Objectives))
            )
        );
    }

    /// <summary>In case study 2 the stochastic plan is that of a sample.</summary>
    private static OrderedDictionary<string, Evaluation> Simulate(
        RunContext context,
        Example example,
        IEnumerable<string> methods
    ) =>
        new(
            methods.Select(method =>
            {
                var isSampled = example.Number == 2 && method == Stochastic;
                var plan = isSampled
                    ? SampledProgram.Candidate(context, example)
                    : PlanTrial.Of(example, method).Run(context).PlanOf(example);
                return KeyValuePair.Create(
                    isSampled ? NetworkExperiment.Sampled : method,
                    example.Experiment.Simulate(plan, context.Cancellation)
                );
            })
        );

    private static Claim FixedPurchases(RunContext context, Example example)
    {
        var bought = PlanTrial.Of(example, Deterministic).Run(context).Values;
        var misses = example.Motivating.ShortagePercent(bought);
        return Claim.Test(
            "The deterministic solution is infeasible in most scenarios",
            misses.Exceeds(50),
            "percent of the scenarios, whose 95% interval must lie above 50; "
                + "y is held at its deterministic value of zero, since with free y no plan is ever infeasible",
            DataOrigin.StandIn,
            70.2,
            misses.Mean
        );
    }
}
