using System.Diagnostics;
using static System.FormattableString;

namespace ResearchKit;

/// <summary>
/// Zhao and You's Figure 2, in the units of the compiled minimisation. Each round adds to the replications of those
/// before.
/// </summary>
internal sealed class ChanceProcedure
{
    private readonly ChanceModel problem;
    private readonly Sampler sampler;
    private readonly ChanceOptions options;
    private readonly int roundSize;
    private readonly double boundProbability;
    private readonly Lazy<double[][][]>? sharedDraws;

    public ChanceProcedure(ChanceModel problem, Sampler sampler, ChanceOptions options)
    {
        (this.problem, this.sampler, this.options) = (problem, sampler, options);
        problem.Model.CheckDimension(sampler.Dimension, "A draw of the sampler");
        var size = options.Candidates + ((long)options.Batches * options.Replications);
        roundSize =
            size <= 10_000_000
                ? (int)size
                : throw new ArgumentException(
                    $"A round would solve {size} problems. Lower Batches, Replications or Candidates."
                );

        // Each chance constraint has samples of its own, so their probabilities (28) multiply.
        boundProbability = problem.Chances.Aggregate(1.0, (product, chance) =>
            product
            * ChanceStatistics.BoundProbability(
                options.SampleAverage.RiskRatio * chance.AdjustedRisk,
                chance.AdjustedRisk,
                options.Samples
            )
        );

        // Bonferroni's inequality does not need independent tests, so one validation sample serves all plans if it fits
        // in memory.
        if (!options.PublishedStatistics && (long)options.ValidationSamples * (sampler.Dimension + 4) <= 25_000_000)
            sharedDraws = new(() => [.. ValidationDraws(-1)]);

        // Counts that cannot succeed are refused before any work.
        Rank(options.Batches * options.Replications);
        foreach (var chance in problem.Chances)
        {
            ChanceStatistics.AllowedViolations(options.CandidateRiskRatio * chance.AdjustedRisk, options.Samples);
            if (RiskBound(0) > chance.AdjustedRisk)
            {
                throw new ArgumentException(
                    $"No plan can pass validation: {options.ValidationSamples} draws without one violation "
                        + $"still allow a risk above α′ = {Words.Figure(chance.AdjustedRisk)} for "
                        + $"'{chance.Name}'. "
                        + "Raise ValidationSamples well above "
                        + $"{Math.Ceiling(-Math.Log(TestSignificance) / chance.AdjustedRisk):F0}, or lower the "
                        + "radius."
                );
            }
        }
    }

    private CompiledModel Model => problem.Model;

    /// <summary>
    /// By Bonferroni's inequality, all the tests that the run may make are then right together with probability 1 − β.
    /// </summary>
    private double TestSignificance =>
        options.Significance / ((double)options.RoundLimit * roundSize * problem.Chances.Length);

    public ChanceSolution Run(CancellationToken token)
    {
        var (clock, deadline) = (Stopwatch.StartNew(), new Deadline(options.TimeLimit, token));
        var (threads, reporting) = (new ThreadBudget(options.Threads), new Lock());
        Replication? Start(int number)
        {
            if (deadline.HasPassed)
                return null;
            var replication = options.Cache is { } cache
                ? Cached(cache, number, deadline)
                : Replicate(number, deadline);
            if (
                replication.Number != number
                || (replication.ValidatedValues is { } values && values.Count != Model.FirstStage.Length)
            )
                throw new InvalidOperationException(
                    $"The cache's entry for problem {number} belongs to another problem or model. Clear the cache."
                );
            lock (reporting)
                options.Progress?.Invoke(replication);
            return replication;
        }

        var (planned, lower) = (new List<Replication?>(), double.NegativeInfinity);
        for (var round = 1; ; round++)
        {
            var first = planned.Count;
            planned.AddRange(threads.Map(roundSize, i => Start(first + i)));

            // A problem that was cut short, or never started, counts with the bound that it proved.
            var bound = OrderStatistic([
                .. planned
                    .Where((_, number) => !IsCandidate(number))
                    .Select(each => each is null ? double.NegativeInfinity : each.Bound / Model.Sense),
            ]);
            lower = options.PublishedStatistics && !double.IsNegativeInfinity(bound) ? bound : Math.Max(lower, bound);
            Replication[] done = [.. planned.OfType<Replication>()];
            var best = done.Where(each => each.IsValidated).MinBy(each => each.Objective / Model.Sense);
            var bounds = ObjectiveBounds.Of(
                Model.Sense,
                lower,
                best is null ? double.PositiveInfinity : best.Objective / Model.Sense
            );
            ChanceStatus? ending =
                bounds.Gap < -Math.Max(options.RelativeGap, Tolerances.LeastRelativeGap)
                || (best is not null && double.IsPositiveInfinity(lower))
                    ? ChanceStatus.BoundsCrossed
                : bounds.Gap <= options.RelativeGap ? ChanceStatus.GapReached
                : best is null && double.IsPositiveInfinity(lower) ? ChanceStatus.Infeasible
                : token.IsCancellationRequested ? ChanceStatus.Cancelled
                : deadline.HasPassed ? ChanceStatus.LimitReached
                : round < options.RoundLimit ? null
                : best is null ? ChanceStatus.NoValidatedPlan
                : ChanceStatus.LimitReached;
            if (ending is { } status)
            {
                var message = ChanceMessages.Of(
                    status,
                    options,
                    problem.Chances,
                    done,
                    bounds.Gap,
                    double.IsNegativeInfinity(lower),
                    deadline.HasPassed
                );
                var stop = EarlyStop.Describe(status, bounds.Gap);
                return new ChanceSolution(
                    status,
                    message,
                    best is null
                        ? null
                        : new Plan(Model, [.. best.ValidatedValues!])
                        {
                            Solver = options.SampleAverage.Solver,
                            Stop = stop,
                        },
                    best,
                    bounds,
                    done,
                    clock.Elapsed
                );
            }
        }
    }

    /// <summary>Candidates come first in a round, so that a run which is stopped early has a plan.</summary>
    private bool IsCandidate(int number) => number % roundSize < options.Candidates;

    /// <summary>
    /// A problem that the run's own limit cut short is used, but kept from the cache, so that a resumed run solves it
    /// in full.
    /// </summary>
    private Replication Cached(Func<int, Func<Replication>, Replication> cache, int number, Deadline deadline)
    {
        Replication? solved = null;
        try
        {
            return cache(number, () =>
                (solved = Replicate(number, deadline)).Status is SolveStatus.Cancelled or SolveStatus.LimitReached
                && deadline.MayHavePassed
                    ? throw new OperationCanceledException(deadline.Token)
                    : solved
            );
        }
        catch (OperationCanceledException) when (solved is not null)
        {
            return solved;
        }
    }

    private Replication Replicate(int number, Deadline deadline)
    {
        var (clock, isCandidate) = (Stopwatch.StartNew(), IsCandidate(number));
        var (count, settings) = isCandidate
            ? (
                options.CandidateSamples ?? options.Samples,
                options.SampleAverage with
                {
                    RiskRatio = options.CandidateRiskRatio,
                }
            )
            : (options.Samples, options.SampleAverage);
        double[][][] samples =
        [
            .. problem.Chances.Select(
                (_, c) => sampler.Sample(count, Seeds.Derive(options.Seed, Invariant($"samples {number} {c}")))
            ),
        ];
        var seconds = Math.Min(deadline.SecondsLeft, settings.TimeLimit?.TotalSeconds ?? double.PositiveInfinity);
        var solution = problem.Solve(
            samples,
            settings,
            new Deadline(seconds < 1e9 ? TimeSpan.FromSeconds(seconds) : null, deadline.Token)
        );
        if (!solution.HasPlan)
            return new Replication(
                number,
                isCandidate,
                solution.Status,
                double.NaN,
                solution.Bound,
                [],
                [],
                null,
                clock.Elapsed
            );

        var violations = Validate(solution.Plan, number);
        var limits = Array.ConvertAll(violations, RiskBound);
        var passes = problem.Chances.Zip(limits).All(at => at.Second <= at.First.AdjustedRisk);
        return new Replication(
            number,
            isCandidate,
            solution.Status,
            solution.Objective,
            solution.Bound,
            [.. violations.Select(each => (double)each / options.ValidationSamples)],
            [.. limits],
            passes ? solution.Plan.Values : null,
            clock.Elapsed
        );
    }

    /// <summary>The violations of each chance constraint in N′ draws that no plan has seen.</summary>
    private int[] Validate(Plan plan, int number)
    {
        var violations = new int[problem.Chances.Length];
        foreach (var draws in sharedDraws?.Value ?? ValidationDraws(number))
        {
            foreach (var (c, chance) in problem.Chances.Index())
                violations[c] += chance.CountViolations(plan.Values, draws);
        }

        return violations;
    }

    private IEnumerable<double[][]> ValidationDraws(int number)
    {
        const int Block = 2_000;
        for (var left = options.ValidationSamples; left > 0; left -= Block)
            yield return sampler.Sample(
                Math.Min(Block, left),
                Seeds.Derive(options.Seed, Invariant($"validation {number} {left}"))
            );
    }

    private double RiskBound(int violations) =>
        options.PublishedStatistics
            ? ChanceStatistics.NormalRiskBound(violations, options.ValidationSamples, options.Significance)
            : ChanceStatistics.ExactRiskBound(violations, options.ValidationSamples, TestSignificance);

    private int Rank(int pooled) =>
        options.PublishedStatistics
            ? ChanceStatistics.BoundRank(boundProbability, options.Replications, options.Significance)
            : ChanceStatistics.BoundRank(boundProbability, pooled, options.Significance / options.RoundLimit);

    /// <summary>The L-th smallest of (30); as published, its mean over the batches (line 17).</summary>
    private double OrderStatistic(double[] values)
    {
        var rank = Rank(values.Length);
        double[] each =
        [
            .. values
                .Chunk(options.PublishedStatistics ? options.Replications : values.Length)
                .Select(batch => batch.Order().ElementAt(rank - 1)),
        ];

        // One batch that claims infeasibility must not outvote the others, as it would in a mean.
        return each.All(double.IsFinite) ? each.Average() : each.Min();
    }
}
