namespace ResearchKit;

/// <summary>
/// A large mixed-integer master costs far more than its LP, and its LP asks for nearly the same scenarios and cuts. So
/// they are gathered on LPs: first with the integers relaxed, and after each mixed-integer solve with the integers
/// fixed. The plans of these rounds are searched, but no program proves them.
/// </summary>
/// <param name="shared">The master.</param>
/// <param name="classes">Its classes.</param>
/// <param name="teach">
/// Searches for a plan's worst case, hands it to the master, and returns the plan's cost under it.
/// </param>
internal sealed class LinearRounds(MasterProgram shared, ClassBound[] classes, Func<double[], double> teach)
{
    /// <summary>With fewer integers, branching is about as cheap as these rounds.</summary>
    public const int LeastIntegers = 20;

    private const int MostRounds = 60;
    private const double LeastWeight = 1e-9;

    // The shares of the master's gap to which the rounds close.
    private const double RelaxedShare = 4;
    private const double FixedShare = 0.1;

    private bool hasFixed;

    private MathProgram Program => shared.Program;

    /// <summary>
    /// Returns the relaxation's bound. Each class keeps the replica that weighs most in it, and the others wait until
    /// they are found again.
    /// </summary>
    public double Relaxed(ProgramLimits limits) =>
        AsLp(() =>
        {
            if (Run(limits, isRelaxed: true) is not { } last || !classes.All(each => each.IsBounded))
                return double.NegativeInfinity;
            SuspendLesser(last, _ => true);
            return last.Bound;
        });

    /// <summary>The best solution with the integers of the given one; null if they prove infeasible.</summary>
    public ProgramResult? Fixed(double[] values, ProgramLimits limits) => shared.WithIntegersOf(values, () => AsLp(() =>
            {
                var last = Run(limits, isRelaxed: false);

                // Suspending only once keeps the method finite.
                if (last is not null && !hasFixed)
                    SuspendLesser(last, replica => replica.Weight(last.RowDuals) < LeastWeight);
                hasFixed = true;
                return last;
            }));

    private static double Gap(ProgramLimits limits, ProgramResult result) =>
        Math.Max(limits.AbsoluteGap, limits.RelativeGap * Math.Abs(result.Objective));

    private void SuspendLesser(ProgramResult result, Func<Replica, bool> mayGo)
    {
        foreach (
            var replica in classes
                .SelectMany(each =>
                    each.Suspendable.OrderByDescending(replica => replica.Weight(result.RowDuals)).Skip(1)
                )
                .Where(mayGo)
                .ToArray()
        )
            replica.SetActive(false);
    }

    private T AsLp<T>(Func<T> compute)
    {
        Program.IsRelaxed = true;
        try
        {
            return compute();
        }
        finally
        {
            Program.IsRelaxed = false;
        }
    }

    private ProgramResult Solve(ProgramLimits limits)
    {
        var result = Program.Solve(limits);
        limits.Deadline.ThrowIfPassed();
        return result;
    }

    private ProgramResult? Run(ProgramLimits limits, bool isRelaxed)
    {
        var (isSettled, best) = (false, double.PositiveInfinity);
        for (var round = 0; ; round++)
        {
            var result = Solve(limits);
            if (result.Status != SolveStatus.Optimal)
                return null;
            if (isSettled || round == MostRounds)
                return result;

            shared.Accept(result.Point, shared.Model.Clean(result.Point, roundsIntegers: !isRelaxed));
            var (revision, replicas, hasBound) = (
                shared.Revision,
                shared.ReplicaCount,
                classes.All(each => each.IsBounded)
            );
            var first = isRelaxed && round == 0 ? classes.SelectMany(each => each.Suspendable).ToArray() : [];
            var cost = teach(shared.Plan);
            if (shared.Revision == revision && hasBound)
                return result;

            // The scenarios that a master starts with were chosen without a plan, and are seldom the ones that matter.
            foreach (
                var replica in classes
                    .Select(each => each.Suspendable.ToArray())
                    .Where(all => all.Except(first).Any() && double.IsFinite(cost))
                    .SelectMany(all => all.Intersect(first))
            )
                replica.SetActive(false);

            // The last basis knows nothing of new replicas, and presolve is worth more than it.
            if (4 * (shared.ReplicaCount - replicas) > replicas || first.Length > 0)
                Program.ForgetBasis();

            // Only the relaxation may rest on an earlier round's plan, since its own is not needed.
            best = isRelaxed ? Math.Min(best, cost) : cost;
            isSettled =
                hasBound && best - result.Objective <= (isRelaxed ? RelaxedShare : FixedShare) * Gap(limits, result);
        }
    }
}
