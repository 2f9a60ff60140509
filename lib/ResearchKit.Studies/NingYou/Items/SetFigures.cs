using ResearchKit.Notebooks;

namespace ResearchKit.Studies.NingYou;

/// <summary>Figures 1, 2, 7 and 8: labelled data and the sets learned from them.</summary>
internal static class SetFigures
{
    private const int HeldOutCount = 4_000;

    private static readonly string[] Needs = ["u₁", "u₂", "u₃"];

    public static ItemResult Data(RunContext context)
    {
        var classes = new Example(0, context.Profile).Sources[0].Classes;
        return new ItemResult(
            classes
                .Select(each => new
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
            Charts.Sets(Needs, classes.Select(each => (each.Label, each.Samples, (UncertaintySet?)null)))
        );
    }

    public static ItemResult MotivatingSets(RunContext context) =>
        Sets(
            context,
            new Example(0, context.Profile).Sources[0],
            MotivatingExample.Population,
            Example.MotivatingBudget,
            Needs,
            [2, 2, 2, 1]
        );

    public static ItemResult MarketSets(RunContext context, bool isSupply)
    {
        var example = new Example(1, context.Profile);
        var (network, source) = (example.Planning.Network, isSupply ? 0 : 1);
        string[] titles =
        [
            .. (isSupply ? network.Feedstocks : network.Products).Select(j =>
                $"{(isSupply ? "Supply of" : "Demand for")} {network.Chemicals[j]} ({network.Unit})"
            ),
        ];
        return Sets(
            context,
            example.Sources[source],
            isSupply ? network.Supply : network.Demand,
            example.Budgets[source],
            titles,
            [1, 1]
        );
    }

    private static ItemResult Sets(
        RunContext context,
        LabelledData data,
        Population population,
        double budget,
        string[] titles,
        int[] planted
    )
    {
        var heldOut = population.Sample(HeldOutCount, seed: 6).Classes;
        var rows = data
            .Classes.Select(
                (each, s) =>
                {
                    var set = DirichletProcessMixture.Fit(each.Samples, null, context.Cancellation).ToSet(budget);
                    return (
                        Class: each,
                        Set: set,
                        Planted: planted[s],
                        Found: set.Vertices().Count,
                        Coverage: set.Coverage(heldOut[s].Samples)
                    );
                }
            )
            .ToArray();
        return new ItemResult(
            rows.Select(row => new
                {
                    row.Class.Label,
                    row.Class.Probability,
                    row.Planted,
                    row.Found,
                    Own = row.Set.Coverage(row.Class.Samples),
                    row.Coverage,
                })
                .ToDataFrame("class", "probability", "paper_components", "components", "coverage", "held_out_coverage"),
            [
                Claim.Test(
                    $"The mixtures find {string.Join(", ", planted)} components",
                    rows.All(row => row.Found == row.Planted),
                    "the stand-in plants these numbers, so the test is that "
                        + "they are recovered; the sets cover "
                        + FormattableString.Invariant(
                            $"{100 * rows.Sum(row => row.Class.Probability * row.Coverage):F0}% "
                        )
                        + "of held-out points",
                    DataOrigin.StandIn,
                    planted.Sum(),
                    rows.Sum(row => row.Found)
                ),
            ],
            Charts.Sets(
                titles,
                rows.Select(row =>
                    (
                        FormattableString.Invariant($"{row.Class.Label} (p = {row.Class.Probability:G2})"),
                        row.Class.Samples,
                        (UncertaintySet?)row.Set
                    )
                )
            )
        );
    }
}
