using ResearchKit.Notebooks;
using static System.FormattableString;
using static ResearchKit.Studies.Zhou.SamplingExperiment;

namespace ResearchKit.Studies.Zhou;

/// <summary>Table 5: the plans of DRO and of the stochastic program, each under the other's distribution.</summary>
internal static class CrossValidationItem
{
    private const string Spread =
        "how often a sample's extremes need as many lines as the box's corner depends on the unpublished "
        + "spread of demand";

    public static ItemResult Run(RunContext context)
    {
        AssessedPlan[] tests = [.. Of(context.Profile).RunWith(new TrialRunner(context))];
        var rows = SamplingSummary.Columns(tests);
        var by = rows.ToDictionary(row => (row.Plan, row.Law));

        List<Claim> claims =
        [
            Claim.Number(
                "The share of instances that have a DRO plan, in percent",
                rows[0].PaperFeasible,
                100.0 * rows[0].Feasible / rows[0].Of,
                new(Absolute: 10),
                DataOrigin.StandIn,
                "the tolerance is two standard errors of a difference between two samples of 100",
                "the sunshine record and the spread of demand are unpublished"
            ),
        ];
        foreach (var law in Laws)
        {
            var (safe, own, tested) = (by[(Dro, law)], by[($"SP {law}", law)], by[($"SP {law}", Worst)]);
            claims.Add(
                Claim.Test(
                    $"Every DRO plan is feasible on the {law} samples",
                    safe.Feasible == safe.Of,
                    $"in percent, of {safe.Of}; the samples lie in the boxes, so it must be",
                    DataOrigin.StandIn,
                    100 * safe.PaperFeasible / safe.PaperOf,
                    100.0 * safe.Feasible / safe.Of
                )
            );
            claims.Add(
                Claim.Test(
                    $"Most plans for {law} samples are infeasible in the worst case",
                    2 * tested.Feasible < tested.Of,
                    $"the feasible ones in percent, of {tested.Of}",
                    DataOrigin.StandIn,
                    100 * tested.PaperFeasible / tested.PaperOf,
                    100.0 * tested.Feasible / tested.Of,
                    Spread
                )
            );
            claims.Add(
                Claim.Test(
                    $"The stochastic program on {law} samples is cheaper in sample than DRO",
                    own.Cost < rows[0].Cost,
                    "the saving in percent, over the instances with a DRO plan",
                    DataOrigin.StandIn,
                    100 * (1 - (own.PaperCost / rows[0].PaperCost)),
                    100 * (1 - (own.Cost / rows[0].Cost))
                )
            );
        }

        var (guarded, fitted) = (by[(Dro, "Gaussian")], by[("SP Gaussian", "Gaussian")]);
        var loss = 100 * ((guarded.Cost / fitted.Cost) - 1);
        var worstCosts = tests
            .Where(test => test.Distribution == Worst)
            .ToDictionary(test => (test.Plan, test.Instance), test => test.Cost);
        var survivors = tests
            .Where(test => test is { Plan: "SP Gaussian", Distribution: Worst } && double.IsFinite(test.Cost))
            .ToArray();
        var lead = survivors
            .Select(test => 100 * ((test.Cost / worstCosts[(Dro, test.Instance)]) - 1))
            .DefaultIfEmpty(double.NaN)
            .Average();
        claims.Add(
            Claim.Test(
                "On Gaussian samples, DRO's plans cost little more than those made for them",
                loss < 2,
                "the excess in percent; the test is that it is below 2",
                DataOrigin.StandIn,
                100 * ((guarded.PaperCost / fitted.PaperCost) - 1),
                loss,
                "Gaussian samples stay far from the box's corner, for which DRO buys lines"
            )
        );
        claims.Add(
            Claim.Test(
                "Where a Gaussian plan survives the worst case, it is clearly dearer there than DRO's",
                survivors.Length == 0 ? null : lead > 1,
                $"the excess in percent over {survivors.Length} instances; the test is that it is above 1",
                DataOrigin.StandIn,
                100 * ((429.81 / 414.18) - 1),
                survivors.Length == 0 ? null : lead,
                "a sampled plan that is feasible everywhere has about the lines that DRO chooses"
            )
        );
        claims.Add(
            Claim.Test(
                "Our own check: the printed costs agree with Gaussian samples being the milder ones",
                by[("SP Gaussian", "Gaussian")].PaperCost <= by[("SP uniform", "uniform")].PaperCost,
                "the Gaussian program's cost over the uniform one's; it has the same mean and "
                    + "half the spread, and for us the ratio is "
                    + Invariant($"{fitted.Cost / by[("SP uniform", "uniform")].Cost:F3}"),
                DataOrigin.Published,
                fitted.PaperCost / by[("SP uniform", "uniform")].PaperCost,
                ifDiffers: "the printed Gaussian plans cost more and survive more often, as if the two columns were "
                    + "exchanged"
            )
        );

        string[] names = [.. rows.Select(row => $"{row.Plan} under {row.Law}")];
        return new ItemResult(
            rows.ToDataFrame(
                "plan",
                "distribution",
                "paper_feasible",
                "paper_of",
                "feasible",
                "of",
                "paper_cost",
                "cost",
                "paper_green_percent",
                "green_percent"
            ),
            claims,
            Charts.Bars(
                "Plan and distribution",
                "Feasible (%)",
                names,
                [
                    ("Published", rows.Select(row => row.PaperFeasiblePercent())),
                    ("Default, on stand-in data", rows.Select(row => row.FeasiblePercent())),
                ]
            )
        );
    }
}
