using ResearchKit.Notebooks;

namespace ResearchKit.Studies.NingYou;

/// <summary>Figures 1, 2, 7 and 8: labelled data and the sets learned from them.</summary>
internal static class SetFigures
{
    public static ItemResult Data(RunContext context)
    {
        var needs = new Example(0, context.Profile).Motivating.Needs;
        return new ItemResult(
            needs
                .Data.Classes.Select(each => new
                {
                    each.Label,
                    each.Samples.Length,
                    each.Probability,
                })
                .ToDataFrame("class", "points", "probability"),
            [
                Claim.Illustration(
                    "1,000 points in four classes",
                    DataOrigin.StandIn,
                    "the sizes and the numbers of modes are the paper's"
                ),
            ],
            needs.DataChart()
        );
    }

    public static ItemResult MotivatingSets(RunContext context) =>
        Sets(context, new Example(0, context.Profile).Motivating.Needs);

    public static ItemResult MarketSets(RunContext context, bool isSupply)
    {
        var study = new Example(1, context.Profile).CaseStudy;
        return Sets(context, isSupply ? study.Supply : study.Demand);
    }

    private static ItemResult Sets(RunContext context, DataSource source)
    {
        var rows = source.LearnSets(context.Cancellation);
        var planted = source.PublishedComponents!;
        return new ItemResult(
            rows.Select(row => new
                {
                    row.Class.Label,
                    row.Class.Probability,
                    row.PublishedComponents,
                    row.Components,
                    row.Coverage,
                    row.HeldOutCoverage,
                })
                .ToDataFrame("class", "probability", "paper_components", "components", "coverage", "held_out_coverage"),
            [
                Claim.Test(
                    $"The mixtures find {string.Join(", ", planted)} components",
                    rows.All(row => row.Components == row.PublishedComponents),
                    "the stand-in plants these numbers, so the test is that "
                        + "they are recovered; the sets cover "
                        + FormattableString.Invariant(
                            $"{100 * rows.Sum(row => row.Class.Probability * row.HeldOutCoverage):F0}% "
                        )
                        + "of held-out points",
                    DataOrigin.StandIn,
                    planted.Sum(),
                    rows.Sum(row => row.Components)
                ),
            ],
            source.SetChart(rows)
        );
    }
}
