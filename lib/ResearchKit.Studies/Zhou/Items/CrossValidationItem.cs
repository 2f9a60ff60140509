using ResearchKit.Notebooks;
using static System.FormattableString;

namespace ResearchKit.Studies.Zhou;

/// <summary>Table 5: the plans of DRO and of the stochastic program, each under the other's distribution.</summary>
internal static class CrossValidationItem
{
    private const string Dro = "DRO";
    private const string Worst = "worst";
    private const string Spread =
        "how often a sample's extremes need as many lines as the box's corner depends on the unpublished "
        + "spread of demand";

    // A green share needs each scenario's whole recourse, so it is taken from this many of a cluster's samples.
    private const int SamplesForGreenShare = 10;

    private static readonly string[] Laws = ["uniform", "Gaussian"];

    public static ItemResult Run(RunContext context)
    {
        var instances = context.Each(
            context.Each(SolveTrial.Tests(context.Profile), trial => (Trial: trial, Solved: trial.Run(context))),
            each =>
                context.Trial("zhou/cross-validation", each.Trial, trial =>
                    Validate(trial, each.Solved, context.Cancellation)
                )
        );
        Cell[] Column(string plan, string law) =>
            [
                .. instances.Select(cells =>
                    cells.SingleOrDefault(cell => cell.Plan == plan && cell.Law == law)
                    ?? new Cell(plan, law, double.NaN, double.NaN)
                ),
            ];
        var robust = Column(Dro, Worst);
        double Mean(IEnumerable<double> values) =>
            values
                .Where((value, i) => robust[i].IsFeasible() && double.IsFinite(value))
                .DefaultIfEmpty(double.NaN)
                .Average();

        var paper = Datasets.Open("zhou/table-5");
        var rows = paper
            .Text("plan")
            .Zip(paper.Text("distribution"), Column)
            .Select(
                (cells, i) =>
                    new
                    {
                        cells[0].Plan,
                        cells[0].Law,
                        PaperFeasible = paper.Numbers("feasible")[i],
                        PaperOf = paper.Numbers("of")[i],
                        Feasible = cells.Count(cell => cell.IsFeasible()),
                        Of = cells.Count(cell => !double.IsNaN(cell.Cost)),
                        PaperCost = paper.Numbers("cost", double.NaN)[i],
                        Cost = Mean(cells.Select(cell => cell.Cost)),
                        PaperGreen = paper.Numbers("green_percent", double.NaN)[i],
                        Green = Mean(cells.Select(cell => cell.GreenPercent)),
                    }
            )
            .ToArray();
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
                    $"of {safe.Of}; the samples lie in the boxes, so it must be",
                    DataOrigin.StandIn,
                    safe.PaperFeasible,
                    safe.Feasible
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
        var (loss, survivors) = (
            100 * ((guarded.Cost / fitted.Cost) - 1),
            Column("SP Gaussian", Worst).Zip(robust).Where(pair => pair.First.IsFeasible()).ToArray()
        );
        var lead = survivors
            .Select(pair => 100 * ((pair.First.Cost / pair.Second.Cost) - 1))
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
                    ("Published", rows.Select(row => 100 * row.PaperFeasible / row.PaperOf)),
                    ("Default, on stand-in data", rows.Select(row => 100.0 * row.Feasible / row.Of)),
                ]
            )
        );
    }

    private static Cell[] Validate(SolveTrial trial, Solved solved, CancellationToken cancellation)
    {
        var instance = trial.Instance();
        Cell Assess(string name, Plan? plan, string law, Criterion criterion)
        {
            if (
                plan?.Assess(criterion, new() { RelativeGap = GreenInstance.PaperGap }, cancellation) is not { } found
                || found.Status == SolveStatus.Infeasible
            )
                return new Cell(name, law, double.PositiveInfinity, double.NaN);
            if (found.Status != SolveStatus.Optimal)
                throw new InvalidOperationException($"{trial}: {found}");
            var some =
                law == Worst
                    ? found.WorstCase
                    : found
                        .WorstCase.GroupBy(at => at.Class)
                        .SelectMany(cluster => cluster.Take(SamplesForGreenShare))
                        .ToArray();
            return new Cell(
                name,
                law,
                found.Objective,
                GreenOutcome.Of(instance.Planning, plan, some).GreenPercent / some.Sum(at => at.Probability)
            );
        }

        var robust = solved.Status == SolveStatus.Optimal ? instance.Planning.Model.CreatePlan(solved.Plan) : null;
        List<Cell> cells = [Assess(Dro, robust, Worst, instance.Criterion)];
        foreach (var law in Laws)
        {
            var samples = instance.Sampled(isGaussian: law == "Gaussian", seed: trial.Seed ?? 0);
            var sampled = instance.Solve(samples, cancellation) is { HasPlan: true } solution ? solution.Plan : null;
            cells.Add(Assess($"SP {law}", sampled, law, samples));
            if (sampled is not null)
                cells.Add(Assess($"SP {law}", sampled, Worst, instance.Criterion));
            if (robust is not null)
                cells.Add(Assess(Dro, robust, law, samples));
        }

        return [.. cells];
    }

    /// <summary>
    /// A plan under a distribution. The cost is +∞ where it is infeasible, and NaN where it was not tried.
    /// </summary>
    private sealed record Cell(string Plan, string Law, double Cost, double GreenPercent)
    {
        public bool IsFeasible() => double.IsFinite(Cost);
    }
}
