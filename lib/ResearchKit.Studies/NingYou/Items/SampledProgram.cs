using static System.FormattableString;

namespace ResearchKit.Studies.NingYou;

/// <summary>
/// The stochastic program of case study 2, which the paper could not solve: a plan from a sample, and sampled bounds.
/// </summary>
internal static class SampledProgram
{
    /// <summary>The plan that is best on one scenario from each pair of classes.</summary>
    public static Plan Candidate(RunContext context, Example example)
    {
        var settings = example.CaseStudy.Settings;
        var key = new
        {
            example.Profile,
            NetworkExperiment.PerPair,
            Seed = settings.SampledPlanSeed,
            Gap = settings.SampleGap,
        };
        var values = context.Trial("ning-you/sampled-plan", key, _ =>
            example.CaseStudy.SolveSample(context.Cancellation).Plan.Values.ToArray()
        );
        return example.Model.CreatePlan(values);
    }

    public static IEnumerable<Claim> Claims(RunContext context, Example example, Planned deterministic, Planned ddsro)
    {
        var settings = example.CaseStudy.Settings;
        var (solves, evaluations) = (settings.SolvedSamples, settings.EvaluatedSamples);
        var candidate = Candidate(context, example);
        var key = new
        {
            example.Profile,
            Solves = solves,
            Evaluations = evaluations,
            Seed = settings.SampledBoundsSeed,
            Gap = settings.SampleGap,
        };
        var (value, shortfall) = context.Trial("ning-you/sampled-bounds", key, _ =>
        {
            var found = example.CaseStudy.BoundBySampling(candidate, context.Cancellation);
            return (found.Value, found.Shortfall);
        });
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
