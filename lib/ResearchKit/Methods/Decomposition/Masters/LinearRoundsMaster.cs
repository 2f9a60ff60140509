namespace ResearchKit;

/// <summary>
/// A large mixed-integer master costs far more than its LP, and its LP asks for nearly the same scenarios and cuts. So
/// this master gathers them in rounds of LPs, whose plans it yields as trials: first with the integers relaxed, and
/// after each mixed-integer solve with the integers fixed.
/// </summary>
internal sealed class LinearRoundsMaster(
    CompiledModel model,
    ClassRecourse[] recourses,
    SolverMasterSettings settings,
    SolveContext context
) : SolverMaster(model, recourses, settings, context)
{
    private const int MostRounds = 60;

    // The multiples of the master's gap to which the rounds close.
    private const double RelaxedGapFactor = 4;
    private const double FixedGapFactor = 0.1;

    // Once the replicas grow by this share in a round, presolve is worth more than a basis that knows nothing of them.
    private const double GrowthThatSpoilsBasis = 0.25;

    private bool hasRelaxed;
    private bool hasFixed;
    private double[]? incumbent;
    private int revisionAtBound = int.MaxValue;

    // The cost of the last trial plan under what the search found against it.
    private double trialCost;

    // The last LP of the last rounds; null if it had no optimum.
    private ProgramResult? lastRound;

    public override IEnumerable<Proposal> Propose(ProgramLimits limits, double cutoff)
    {
        limits = Adjust(limits);
        foreach (var trial in hasRelaxed ? [] : RelaxedRounds(limits))
            yield return trial;

        Program.Start = incumbent?.Length == Program.ColumnCount ? incumbent : null;
        var result = Solve(limits);
        revisionAtBound = Shared.Revision;
        if (result.Status != SolveStatus.Optimal)
        {
            yield return WithoutOptimum(result, limits);
            yield break;
        }

        foreach (var trial in FixedRounds(result.Point, limits))
            yield return trial;
        yield return Accept(lastRound ?? Polish(result, limits)) with
        {
            IsSearched = true,
        };
    }

    /// <summary>What the rounds have added since the last bound counts as a change too.</summary>
    public override bool Refine(Candidate candidate, RecourseFunction[] functions)
    {
        trialCost = candidate.Value;
        return base.Refine(candidate, functions) || Shared.Revision > revisionAtBound;
    }

    protected override Proposal Accept(ProgramResult result)
    {
        incumbent = result.Values ?? incumbent;
        return base.Accept(result);
    }

    /// <summary>
    /// Afterwards each class keeps the replica that weighs most, and the others wait until they are found again.
    /// </summary>
    private IEnumerable<Proposal> RelaxedRounds(ProgramLimits limits)
    {
        hasRelaxed = true;
        using var relaxation = Shared.RelaxIntegers();
        foreach (var trial in Rounds(limits, isRelaxed: true))
            yield return trial;
        if (lastRound is null || !IsRelaxation)
            yield break;
        SuspendAllButHeaviest(lastRound, belowWeight: double.PositiveInfinity);
        RaiseBound(lastRound.Bound);
    }

    private IEnumerable<Proposal> FixedRounds(double[] solution, ProgramLimits limits)
    {
        using var fixing = Shared.FixIntegers(solution);
        using var relaxation = Shared.RelaxIntegers();
        foreach (var trial in Rounds(limits, isRelaxed: false))
            yield return trial;

        // Suspending only once keeps the method finite.
        if (lastRound is not null && !hasFixed)
            SuspendAllButHeaviest(lastRound, belowWeight: Tolerances.ReplicaWeight);
        hasFixed = true;
    }

    private IEnumerable<Proposal> Rounds(ProgramLimits limits, bool isRelaxed)
    {
        var isClosed = false;
        var bestCost = double.PositiveInfinity;
        for (var round = 0; ; round++)
        {
            var result = Program.Solve(limits);
            limits.Deadline.ThrowIfPassed();
            lastRound = result.Status == SolveStatus.Optimal ? result : null;
            if (lastRound is null || isClosed || round == MostRounds)
                yield break;

            var revision = Shared.Revision;
            var replicaCount = Shared.ReplicaCount;
            var wasBound = IsRelaxation;
            Replica[] initial = isRelaxed && round == 0 ? [.. Classes.SelectMany(each => each.Suspendable)] : [];
            yield return Proposal.Trial(Shared.Accept(result.Point, roundsIntegers: !isRelaxed));
            if (wasBound && Shared.Revision == revision)
                yield break;

            if (double.IsFinite(trialCost))
                SuspendIfReplaced(initial);
            if (initial.Length > 0 || Shared.ReplicaCount - replicaCount > GrowthThatSpoilsBasis * replicaCount)
                Program.ForgetBasis();

            // Only the relaxation may rest on an earlier round's plan, since its own is not needed.
            bestCost = isRelaxed ? Math.Min(bestCost, trialCost) : trialCost;
            var gap = Math.Max(limits.AbsoluteGap, limits.RelativeGap * Math.Abs(result.Objective));
            isClosed = wasBound && bestCost - result.Objective <= (isRelaxed ? RelaxedGapFactor : FixedGapFactor) * gap;
        }
    }

    /// <summary>
    /// The scenarios that a master starts with were chosen without a plan, and are seldom the ones that matter.
    /// </summary>
    private void SuspendIfReplaced(Replica[] initial)
    {
        foreach (var each in Classes)
        {
            Replica[] active = [.. each.Suspendable];
            if (!active.Except(initial).Any())
                continue;
            foreach (var replica in active.Intersect(initial))
                replica.SetActive(false);
        }
    }

    private void SuspendAllButHeaviest(ProgramResult solved, double belowWeight)
    {
        double Weight(Replica replica) => replica.Weight(solved.RowDuals);
        foreach (var each in Classes)
        {
            Replica[] lighter = [.. each.Suspendable.OrderByDescending(Weight).Skip(1)];
            foreach (var replica in lighter.Where(replica => Weight(replica) < belowWeight))
                replica.SetActive(false);
        }
    }
}
