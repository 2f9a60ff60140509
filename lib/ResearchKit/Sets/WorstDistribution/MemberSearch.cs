namespace ResearchKit;

/// <summary>
/// Finds one distribution of an ambiguity set, or the conditions that leave it none. Column generation against the
/// conditions decides. That is NP-hard in general, so with many conditions it starts from points that often carry a
/// member outright, and it has a time limit.
/// </summary>
internal static class MemberSearch
{
    // Up to these numbers of conditions, column generation from one corner takes under a second.
    private const int MostQuickSeparable = 100;
    private const int MostQuickCoupled = 10;

    /// <summary>The limit on the search itself.</summary>
    public static readonly TimeSpan SearchLimit = TimeSpan.FromSeconds(90);

    // The limit on what merely helps: finding good first points, or shortening a message.
    private static readonly TimeSpan AidLimit = TimeSpan.FromSeconds(10);

    /// <summary>One distribution of the set, or null if it is empty.</summary>
    /// <exception cref="NotSupportedException">The limit passed before either was shown.</exception>
    public static Finding? Find(AmbiguitySet set, TimeSpan limit)
    {
        if (set.Support is LatentSet latent)
            return PointMass(latent.Center);
        try
        {
            return Search(set, Within(limit));
        }
        catch (OperationCanceledException)
        {
            throw new NotSupportedException(
                $"In {Words.Figure(limit.TotalSeconds)} s, no distribution on the {set.Support} was found to meet "
                    + $"the {set.Rows.Length} conditions, nor shown not to exist. "
                    + "Use fewer conditions, turn equalities "
                    + "of second moments into upper bounds, or enlarge the support."
            );
        }
    }

    /// <summary>
    /// Conditions of an empty set that cannot hold together. None can be left out, unless the time for trying ran out.
    /// </summary>
    public static MomentRow[] Clash(AmbiguitySet set)
    {
        var context = Within(AidLimit);
        bool IsEmpty(MomentRow[] rows)
        {
            try
            {
                context.Deadline.ThrowIfPassed();
                var part = set.WithOnly(rows);
                var starts = Starts(part, context, prefersCorner: false);
                return starts is null || IndicatorSeparator.Maximise(part, null, starts, context) is null;
            }
            catch (OperationCanceledException)
            {
                return false;
            }
        }

        return MinimalSubset.Of(set.Rows, IsEmpty);
    }

    private static SolveContext Within(TimeSpan limit) =>
        new(Solver.Highs, 1) { Deadline = new Deadline(limit, CancellationToken.None) };

    private static Finding PointMass(double[] point) => new(FindingKind.Distribution, [new Atom(point, 0, 1, 0)], 0, 0);

    private static Finding? Search(AmbiguitySet set, SolveContext context)
    {
        if (set.Rows.Length == 0)
            return PointMass(HighestCorner(set.Support, context));
        var starts = Starts(set, context, prefersCorner: IsQuickFromCorner(set));
        var member = starts is null ? null : IndicatorSeparator.Maximise(set, null, starts, context);
        return member is null ? null : member with { Unused = [] };
    }

    /// <summary>
    /// Whether to begin at a corner. That leads to a member on the support's edge, which starts a solve better than one
    /// near the mean.
    /// </summary>
    private static bool IsQuickFromCorner(AmbiguitySet set)
    {
        if (!set.Rows.All(row => row.Functions.All(function => function.IsSeparable)))
            return set.Rows.Length <= MostQuickCoupled;

        // Of the two bounds on a moment, at most one is tight.
        return set.Rows.Sum(row => row.IsEquality ? 1 : 0.5) <= MostQuickSeparable;
    }

    /// <summary>The first columns; null if the conditions on the mean alone are seen to leave the set empty.</summary>
    private static IEnumerable<Atom>? Starts(AmbiguitySet set, SolveContext context, bool prefersCorner)
    {
        if (set.Samples.Length > 0)
            return set.Samples.Select((sample, group) => new Atom(sample, group, 0));
        List<double[]>? points = prefersCorner ? [] : PointsAroundMean(set, context);
        if (points?.Count == 0)
            points.Add(HighestCorner(set.Support, context));
        return points?.Select(point => new Atom(point, 0, 0));
    }

    /// <summary>The worst case of many models, which makes it a good first scenario.</summary>
    private static double[] HighestCorner(UncertaintySet support, SolveContext context) =>
        support.Cheapest(MomentFunction.Linear([.. support.Varies.Select(varies => varies ? -1.0 : 0)]), context);

    /// <summary>
    /// An admissible mean and batches of <see cref="SigmaPoints"/>, until they carry a member; null if no mean is
    /// admissible.
    /// </summary>
    private static List<double[]>? PointsAroundMean(AmbiguitySet set, SolveContext search)
    {
        var context = Within(TimeSpan.FromSeconds(Math.Min(AidLimit.TotalSeconds, search.Deadline.SecondsLeft)));
        var points = new List<double[]>();
        try
        {
            var mean = AdmissibleMean.Of(set, context);
            if (mean.IsImpossible)
                return null;
            if (mean.Point is null)
                return points;
            using var lp = new DistributionLp(set, context);
            foreach (var batch in new SigmaPoints(set, mean.Point).Batches())
            {
                foreach (var point in batch)
                {
                    context.Deadline.ThrowIfPassed();
                    points.Add(point);
                    lp.Add(new Atom(point, 0, 0, 0));
                }

                if (lp.Solve(repair: false, context.Deadline) is not null)
                    break;
            }
        }
        catch (Exception stop) when (stop is OperationCanceledException or SolverException)
        {
            // The search is exact from any points, or from none.
        }

        return points;
    }
}
