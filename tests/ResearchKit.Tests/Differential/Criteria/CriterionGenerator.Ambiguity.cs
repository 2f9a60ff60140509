namespace ResearchKit.Tests.Differential;

internal sealed partial class CriterionGenerator
{
    private static TwinCriterion Ambiguous(Func<WildValues, AmbiguitySet> set, params Distributions[] union) =>
        new([(1, union)], wild => Criterion.WorstCaseExpectation(set(wild)));

    // Two opposite inequalities would give the dual a ray, along which CLP drifts until it has lost its digits.
    private static MomentBound[] MeanBetween(int k, double least, double most) =>
        least == most
            ? [new((_, point) => point[k], most, IsEquality: true)]
            : [new((_, point) => point[k], most), new((_, point) => -point[k], -least)];

    private MomentBound[] MeansBetween(double[] least, double[] most) =>
        [.. Enumerable.Range(0, dimension).SelectMany(k => MeanBetween(k, least[k], most[k]))];

    private TwinCriterion Mean()
    {
        var (first, second) = (Inside(), Inside());
        var least = Vector(k => Math.Min(first[k], second[k]));
        var most = Vector(k => Math.Max(first[k], second[k]));
        return Ambiguous(
            wild => AmbiguitySet.Mean(StateBox(wild), wild.Point(least), wild.Point(most)),
            new Distributions(Grid(), 1, MeansBetween(least, most))
        );
    }

    private TwinCriterion MeanOnBudget()
    {
        var support = DrawBudgetSet();
        var mean = support.Center;
        return Ambiguous(
            wild => AmbiguitySet.Mean(support.State(wild), wild.Point(mean), wild.Point(mean)),
            new Distributions(support.Points, 1, MeansBetween(mean, mean))
        );
    }

    /// <summary>Only one face of the box can occur, so infeasibility elsewhere does not count.</summary>
    private TwinCriterion MeanAtEdge()
    {
        var (least, most) = (lower, Inside());
        most[0] = lower[0];
        return Ambiguous(
            wild => AmbiguitySet.Mean(StateBox(wild), wild.Point(least), wild.Point(most)),
            new Distributions([.. Grid().Where(point => point[0] == lower[0])], 1, MeansBetween(least, most)[1..])
        );
    }

    private TwinCriterion Deviation()
    {
        var (mean, spread) = (Inside(), Vector(_ => dice.Between(1, 8) / 8.0));
        var spreads = Lists.Of(dimension, k => new MomentBound((_, point) => Math.Abs(point[k] - mean[k]), spread[k]));
        return Ambiguous(
            wild =>
            {
                var (center, most) = (wild.Point(mean), wild.Point(spread));
                return AmbiguitySet.Moments(
                    StateBox(wild),
                    [
                        .. Lists.Of(dimension, k => Moment.Mean(wild.Values[k]) == center[k]),
                        .. Lists.Of(dimension, k => Moment.Absolute(wild.Values[k] - center[k]) <= most[k]),
                    ]
                );
            },
            new Distributions(Grid(mean), 1, [.. MeansBetween(mean, mean), .. spreads])
        );
    }

    private TwinCriterion Wasserstein()
    {
        double[][] samples = [Inside(), Inside()];
        if (dice.Chance(0.3))
            samples[1][0] = upper[0];
        var radius = dice.Pick(0.1, 0.5, 1, 3);
        var transport = new MomentBound((g, point) => point.Zip(samples[g], (a, b) => Math.Abs(a - b)).Sum(), radius);
        return Ambiguous(
            wild => AmbiguitySet.Wasserstein(StateBox(wild), wild.Points(samples), wild.Distance(radius)),
            new Distributions(Grid(samples), samples.Length, transport)
        );
    }

    /// <summary>One binary of the adversary's chooses between two vectors of means.</summary>
    private TwinCriterion Selectors()
    {
        var (meanIfOff, meanIfOn) = (Inside(), Inside());
        var vertices = Grid();
        return Ambiguous(
            wild =>
            {
                var z = wild.Model.Selectors("z", 1)[0];
                var (off, on) = (wild.Point(meanIfOff), wild.Point(meanIfOn));
                return AmbiguitySet.Moments(
                    StateBox(wild),
                    Lists.Of(dimension, k => Moment.Mean(wild.Values[k]) == (on[k] * z) + (off[k] * (1 - z)))
                );
            },
            new Distributions(vertices, 1, MeansBetween(meanIfOff, meanIfOff)),
            new Distributions(vertices, 1, MeansBetween(meanIfOn, meanIfOn))
        );
    }
}
