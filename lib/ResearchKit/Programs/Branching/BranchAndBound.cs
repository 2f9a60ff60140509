namespace ResearchKit;

/// <summary>
/// LP-based branch and bound, which dives from the open node of the lowest bound. It is resumable: each call of
/// <see cref="Next"/> searches up to one integral solution, and the caller may add cuts before the next. Every state of
/// the relaxation must bound the true problem from below. A leaf then keeps its bound when cuts arrive, and only the
/// leaves that come up again are solved again.
/// </summary>
internal sealed class BranchAndBound(Relaxation relaxation, IBranchingRule rule, DiveLength diveLength)
{
    private readonly PriorityQueue<BranchNode, (double Bound, int Order)> open = new();

    // The node that is visited next, ahead of the queue; null between dives.
    private BranchNode? dive = new(relaxation.RootRanges, double.NegativeInfinity);
    private int enqueued;

    /// <summary>The children solved over all calls, each counted once. Trials of the rule are not counted.</summary>
    public int NodeCount { get; private set; }

    /// <summary>No integral solution costs less; +∞ if there is none.</summary>
    public double Bound => Math.Min(dive?.Bound ?? double.PositiveInfinity, LowestQueuedBound);

    private double LowestQueuedBound => open.TryPeek(out var node, out _) ? node.Bound : double.PositiveInfinity;

    /// <summary>
    /// Searches for an integral solution. Its leaf stays open, so it is returned again unless a cut removes it or the
    /// cutoff falls to its objective. A call that ends without a solution gives the integers their own bounds back.
    /// </summary>
    /// <param name="limits">
    /// The deadline, the gaps and the integrality tolerance. <see cref="ProgramLimits.OnBounds"/> gets the bound before
    /// each node, with +∞ for the incumbent, since only the caller knows which solutions stand.
    /// </param>
    /// <param name="cutoff">The search ends when <see cref="Bound"/> reaches it.</param>
    /// <param name="nodeLimit">The search ends when <see cref="NodeCount"/> reaches it.</param>
    public SearchOutcome Next(ProgramLimits limits, double cutoff, int nodeLimit)
    {
        SearchOutcome? outcome = null;
        try
        {
            while (outcome is null)
            {
                if (Bound >= cutoff)
                    outcome = new SearchOutcome(SearchStop.Cutoff);
                else if (NodeCount >= nodeLimit)
                    outcome = new SearchOutcome(SearchStop.NodeLimit);
                else
                    outcome = Visit(limits, cutoff);
            }

            return outcome;
        }
        finally
        {
            if (outcome?.Solution is null)
                relaxation.RestoreBounds();
        }
    }

    /// <summary>Solves one node, and prunes it, queues it or branches on it. Null if the search goes on.</summary>
    private SearchOutcome? Visit(ProgramLimits limits, double cutoff)
    {
        limits.OnBounds?.Invoke(Bound, double.PositiveInfinity);
        var node = dive ?? StartDive();
        var known = node.Revision == relaxation.Revision() ? node.Solution : null;
        var result = known ?? relaxation.Solve(node.Ranges, limits);
        if (result.Status is not (SolveStatus.Optimal or SolveStatus.Infeasible))
            return new SearchOutcome(SearchStop.UnsolvedLp, result);

        if (node.Origin is { } rounding)
        {
            rule.Observe(rounding, node.Bound, result.Objective);
            NodeCount++;
        }

        dive = null;
        if (result.Status == SolveStatus.Infeasible)
            return null;

        var bound = Math.Max(node.Bound, result.Objective);
        var endsDive = EndsDive(bound, limits, cutoff);
        if (endsDive && bound >= cutoff)
        {
            // It will hardly come up again, so its solution and basis are not worth their memory.
            Enqueue(new BranchNode(node.Ranges, bound));
            return null;
        }

        var solved = new BranchNode(node.Ranges, bound)
        {
            Solution = result,
            Revision = relaxation.Revision(),
            RestoreBasis = known is null ? relaxation.Bookmark() : node.RestoreBasis,
        };
        if (endsDive)
        {
            Enqueue(solved);
            return null;
        }

        dive = solved;
        var fractions = FractionsOf(result.Point, node.Ranges, limits);
        if (fractions.Count == 0)
            return new SearchOutcome(SearchStop.Solution, result);
        Branch(solved, rule.Choose(fractions, result, bound, trial => ObjectiveAfter(solved, trial, limits)));
        return null;
    }

    private BranchNode StartDive()
    {
        dive = open.Dequeue();
        dive.RestoreBasis?.Invoke();
        return dive;
    }

    private bool EndsDive(double bound, ProgramLimits limits, double cutoff) =>
        diveLength == DiveLength.ToCutoff ? bound >= cutoff : bound > LowestQueuedBound + limits.GapAt(bound);

    private List<Fraction> FractionsOf(double[] point, IntegerRange[] ranges, ProgramLimits limits)
    {
        var tolerance = limits.FeasibilityTolerance ?? Tolerances.Integrality;
        var fractions = new List<Fraction>();
        foreach (var (integer, range) in ranges.Index())
        {
            var value = Math.Clamp(point[relaxation.Columns[integer]], range.Lower, range.Upper);
            var fraction = new Fraction(integer, value);
            if (fraction.Distance > tolerance)
                fractions.Add(fraction);
        }

        return fractions.Count > 0 ? fractions : NearlyWholeWithFlow(point, ranges, tolerance);
    }

    /// <summary>
    /// The integers that pass for whole, but whose rounding would move a row by more than the tolerance.
    /// </summary>
    private List<Fraction> NearlyWholeWithFlow(double[] point, IntegerRange[] ranges, double tolerance)
    {
        var largest = relaxation.Program.LargestCoefficients();
        var fractions = new List<Fraction>();
        foreach (var (integer, range) in ranges.Index())
        {
            var column = relaxation.Columns[integer];
            var value = point[column];

            // A value just outside the range is mirrored into it, so that both branches are narrower than the node.
            var mirrored = (2 * Math.Clamp(value, range.Lower, range.Upper)) - value;
            var fraction = new Fraction(integer, mirrored);
            if (range.Contains(mirrored) && fraction.Distance * largest[column] > tolerance)
                fractions.Add(fraction);
        }

        return fractions;
    }

    /// <summary>Strong branching: solves a child without adding it to the tree.</summary>
    private double ObjectiveAfter(BranchNode node, Rounding rounding, ProgramLimits limits)
    {
        var trial = relaxation.Solve(node.Child(rounding).Ranges, limits);
        node.RestoreBasis?.Invoke();
        return trial.Objective;
    }

    private void Branch(BranchNode node, BranchingChoice choice)
    {
        dive = node.Child(choice.First);
        var sibling = node.Child(choice.First.Opposite);
        Enqueue(choice.KeepsBasis ? sibling : sibling with { RestoreBasis = null });
    }

    /// <summary>Of equal bounds the newest comes first, which leads down to a solution.</summary>
    private void Enqueue(BranchNode node)
    {
        enqueued++;
        open.Enqueue(node, (node.Bound, -enqueued));
    }
}
