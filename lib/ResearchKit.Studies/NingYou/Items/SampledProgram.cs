using static System.FormattableString;

namespace ResearchKit.Studies.NingYou;

/// <summary>
/// The stochastic program of case study 2, which the paper could not solve: a plan from a sample, and sampled bounds.
/// </summary>
internal static class SampledProgram
{
    private const double Gap = 3e-3;

    /// <summary>The plan that is best on one scenario from each pair of classes.</summary>
    public static Plan Candidate(RunContext context, Example example) =>
        example.Model.CreatePlan(
            context.Trial(
                "ning-you/sampled-plan",
                new
                {
                    example.Profile,
                    PerPair = 1,
                    Seed = 4,
                    Gap,
                },
                trial =>
                    example
                        .Model.Solve(
                            SampledBounds.Sample(example.Sources[0], example.Sources[1], trial.PerPair, trial.Seed),
                            new SolveOptions { RelativeGap = trial.Gap },
                            context.Cancellation
                        )
                        .Plan.Values.ToArray()
            )
        );

    public static IEnumerable<Claim> Claims(RunContext context, Example example, Planned deterministic, Planned ddsro)
    {
        var (solves, evaluations) = context.Profile == Profile.Paper ? (10, 2_000) : (3, 100);
        var candidate = Candidate(context, example);
        var (value, shortfall) = context.Trial(
            "ning-you/sampled-bounds",
            new
            {
                example.Profile,
                Solves = solves,
                Evaluations = evaluations,
                Seed = 5,
                Gap,
            },
            trial =>
            {
                var found = SampledBounds.Of(
                    candidate,
                    example.Sources[0],
                    example.Sources[1],
                    trial.Solves,
                    trial.Evaluations,
                    trial.Seed,
                    new SolveOptions { RelativeGap = trial.Gap },
                    context.Cancellation
                );
                return (found.Value, found.Shortfall);
            }
        );
        var bounds = new SampledBounds(value, shortfall);
        var method =
            Invariant($"{evaluations} samples of 9 scenarios give a plan's value as {value.Mean:F1}, and ")
            + Invariant($"{solves} solved ones its mean shortfall as {shortfall.Mean:F1}");
        yield return Claim.Test(
            "Our own aim: the stochastic program over all pairs of observations, which the paper leaves "
                + "unsolved, is better than DDSRO's objective",
            bounds.Lower > ddsro.Upper[^1] ? true
                : bounds.Upper < ddsro.Lower[^1] ? false
                : null,
            $"ours is its sampled lower bound, at 97.5% confidence; {method}",
            DataOrigin.StandIn,
            ours: bounds.Lower
        );
        yield return Claim.Test(
            "Our own aim: sampling bounds that program from above more tightly than the deterministic optimum does",
            bounds.Upper < deterministic.Lower[^1],
            "ours is its sampled upper bound, at 95% confidence",
            DataOrigin.StandIn,
            ours: bounds.Upper
        );
    }
}
