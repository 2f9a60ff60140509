using MathNet.Numerics.Statistics;
using ResearchKit.Notebooks;
using static System.FormattableString;

namespace ResearchKit.Studies.ZhaoYou;

/// <summary>Figure 7, with the sizes, gap and times that the case study's text reports.</summary>
internal static class DesignItem
{
    public static ItemResult Run(ChainRun run)
    {
        // The procedure fills every core by itself; these single solves then share them.
        var procedure = run.Procedure;
        Func<object>[] rest =
        [
            () => run.OneMilp(asPublished: true),
            () => run.Counterpart(CaseStudy.StochasticName),
            () => run.OneMilp(asPublished: false),
            () => run.Counterpart(CaseStudy.DeterministicName),
            () => run.GanScore,
        ];
        run.Context.Each(rest, trial => trial(), Environment.ProcessorCount);

        var (designs, network, score) = (run.Designs, run.Network, run.GanScore);
        var (failed, years) = (procedure.YearsViolated, network.History.Length);
        var built = procedure.Design.Planned.Capacities;
        var (atPlants, atSites) = (
            network.Sites.Zip(built).Sum(at => network.Stover(at.First) * at.Second) / built.Sum(),
            network.Sites.Average(network.Stover)
        );
        var replications = run.Settings.Procedure.Batches * run.Settings.Procedure.Replications;
        var risks = procedure.Replications.Where(each => !each.IsCandidate).SelectMany(each => each.Risks);
        Claim[] claims =
        [
            Claim.Illustration(
                "The three designs' sites and costs",
                run.Data,
                "the paper's costs and demand are not published, so neither can be compared"
            ),
            run.Falling(
                "The robust design costs most and the deterministic one least",
                "million dollars a year",
                designs.Select(design => design.Planned.TotalCost)
            ),
            run.Falling(
                "The robust design builds most and the deterministic one least",
                "million gallons a year",
                designs.Select(design => design.Planned.Capacities.Sum())
            ),
            run.Test(
                "Plants go to counties rich in stover",
                atPlants > atSites,
                "their counties' stover, weighted by capacity, over the mean of the candidate sites is above 1",
                ours: atPlants / atSites
            ),
            run.Test(
                "The procedure ends within its 1% tolerance",
                procedure.Gap <= 0.01,
                $"the gap after one round of {replications} replications of 50 "
                    + $"samples and {run.Trial.Candidates} candidates, with our stricter statistics and up to 0.1% "
                    + "of MILP gap in it",
                0.01,
                procedure.Gap,
                "a 50-sample plan violates a median "
                    + Invariant($"{100 * risks.Median():F0}% ")
                    + "of fresh draws, so its cost is a loose lower bound"
            ),
            run.Test(
                "Our own aim: the robust plan fails in at most α of the recorded years",
                ChanceStatistics.ExactRiskBound(failed, years, 0.05) <= 0.1 ? true
                    : ChanceStatistics.ExactRiskBound(years - failed, years, 0.05) < 0.9 ? false
                    : null,
                Invariant($"needs a 95% binomial limit below 0.1; it fails in {failed} of the {years} ")
                    + Invariant($"training years, and in {100 * procedure.Risk:F1}% of fresh GAN draws"),
                ours: (double)failed / years
            ),
            Claim.Test(
                "Our own aim: the GAN does not memorise its few years",
                score.IsMemorising ? false
                    : score.Closeness <= SamplerScore.MostCloseness ? true
                    : null,
                "closeness to 24 training years against 12 held out is at most "
                    + Invariant($"{SamplerScore.MostCloseness} (0.5 is ideal, 1 is copies); ")
                    + Invariant($"above that it differs if significant, and z = {score.ClosenessZ:F1}"),
                run.Data,
                ours: Math.Round(score.Closeness, 3),
                ifDiffers: "with so few vectors, the equilibrium (20) is to repeat them"
            ),
            .. MilpClaims(run),
        ];
        var table = designs
            .Select(design => new
            {
                method = design.Method,
                published_cost = Printed.Cost(design.Method),
                cost = Math.Round(design.Planned.TotalCost, 1),
                lower_bound = Math.Round(design.LowerBound, 1),
                capacity = Math.Round(design.Planned.Capacities.Sum(), 1),
                plants = string.Join(
                    "; ",
                    network
                        .Sites.Zip(design.Planned.Capacities)
                        .Where(at => at.Second > 1e-3)
                        .Select(at => Invariant($"{at.First.Name} {at.Second:F0}"))
                ),
            })
            .ToDataFrame();
        return new ItemResult(
            table,
            claims,
            [
                .. designs.Select(design =>
                    ChainMaps.Design(network, design.Planned, design.Method, run.Caveat(design.Method))
                ),
                Charts.Replications(procedure.Replications, "Cost ($ million a year)", "The procedure's plans"),
            ]
        );
    }

    private static IEnumerable<Claim> MilpClaims(ChainRun run)
    {
        var (published, tight, procedure) = (
            run.OneMilp(asPublished: true),
            run.OneMilp(asPublished: false),
            run.Procedure
        );
        var overlap =
            Math.Max(published.Bound, tight.Bound) <= Math.Min(published.Objective, tight.Objective) * (1 + 1e-6);
        yield return Claim.Test(
            "Our own aim: the published and the tightened MILP agree",
            overlap && (published.Status, tight.Status) != (SolveStatus.Optimal, SolveStatus.Optimal) ? null : overlap,
            "needs both to close with overlapping bounds; on 50 Gaussian draws, as published "
                + Invariant($"{published.Bound:F1} to {published.Objective:F1} in {published.Seconds:F0} s, ")
                + Invariant($"tightened {tight.Bound:F1} to {tight.Objective:F1} in {tight.Seconds:F1} s"),
            run.Data
        );
        if (run.Context.Profile != Profile.Paper)
            yield break;
        foreach (
            var (what, printed, ours) in new[]
            {
                ("binary variables", 95, published.Size.Integers),
                ("continuous variables", 9_735, published.Size.Continuous),
                ("constraints", 15_808, published.Size.Rows),
            }
        )
            yield return Claim.Number(
                $"The {what} of (P8) with 50 samples",
                printed,
                ours,
                default,
                DataOrigin.Published
            );
        double[] times =
        [
            .. procedure.Replications.Where(each => !each.IsCandidate).Select(each => each.Elapsed.TotalSeconds),
        ];
        yield return Claim.Test(
            "Our own aim: a 50-sample MILP on GAN draws closes to 0.1% in under 10 s",
            times.Max() < 10,
            Invariant($"the longest of {times.Length}, with validation; the median is {times.Median():F1} s"),
            run.Data,
            ours: Math.Round(times.Max(), 1)
        );
        yield return Claim.Test(
            "Our own aim: so does one on Gaussian draws",
            tight is { Status: SolveStatus.Optimal, Seconds: < 10 },
            "one sample, beside another solve",
            run.Data,
            ours: Math.Round(tight.Seconds, 1),
            ifDiffers: "their longer tail fills the plants, so that one more competes with external fuel"
        );
        yield return Claim.Test(
            "Our own aim: the whole procedure ends with a validated design in under 30 minutes and 4 GB",
            procedure is { Seconds: < 1_800, PeakMegabytes: < 4_000 },
            "seconds, with H = M = 20 assumed; the paper's are on Gurobi; "
                + Invariant($"peak memory {procedure.PeakMegabytes:F0} MB"),
            run.Data,
            80_283,
            Math.Round(procedure.Seconds)
        );
    }
}
