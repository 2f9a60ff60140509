namespace ResearchKit;

/// <summary>
/// Solves a MILP by <see cref="BranchAndBound"/> on one live LP. HiGHS's own search starts every solve cold and spends
/// long on cuts and heuristics, which a large LP with few integers to settle does not repay. Once a tree grows large,
/// this and all later solves of the program go to <see cref="Solver.Highs"/>.
/// </summary>
internal sealed class WarmBranchingSession : ISolverSession
{
    private const int NodeLimit = 2000;

    private readonly HighsSession lp = new(ProgramKind.Linear);
    private ISolverSession? fallback;

    // What the last search left for the next one.
    private double[] lastIntegers = [];
    private (double Bound, int ColumnCount, double Offset)? lastProof;

    public IBackEnd? Successor { get; private set; }

    public ProgramResult Solve(MathProgram program, ProgramLimits limits)
    {
        if (fallback is not null)
            return fallback.Solve(program, limits);

        var searched = Search(program, limits, out var obstacle);
        if (obstacle is null)
            return searched;
        fallback = program.OpenOn(Solver.Highs, obstacle);
        Successor = Solver.Highs.Route(program.Kind, program.HasGeneralIntegers).Solver;
        return HandOver(fallback, program, limits, searched);
    }

    public double[]? DualRay(MathProgram program) => null;

    public double[]? PrimalRay(MathProgram program) => null;

    public void Dispose()
    {
        lp.Dispose();
        fallback?.Dispose();
    }

    /// <summary>The other solver starts cold, so a stop must not cost what the search had found.</summary>
    private static ProgramResult HandOver(
        ISolverSession other,
        MathProgram program,
        ProgramLimits limits,
        ProgramResult searched
    )
    {
        var result = other.Solve(program, limits.Knowing(searched.Bound, searched.Objective));
        if (result.Status is not (SolveStatus.LimitReached or SolveStatus.Cancelled))
            return result;
        var better = searched.Objective < result.Objective ? searched : result;
        return better with { Status = result.Status, Bound = Math.Max(searched.Bound, result.Bound) };
    }

    /// <summary>The bound from which a node cannot improve on the incumbent by more than the gap.</summary>
    private static double Cutoff(ProgramResult incumbent, ProgramLimits limits) =>
        incumbent.Values is null ? double.PositiveInfinity : incumbent.Objective - limits.GapAt(incumbent.Objective);

    /// <summary>Why another solver must take over; null if the search is settled or the deadline stopped it.</summary>
    private static string? ObstacleOf(SearchOutcome outcome)
    {
        if (outcome.Stop == SearchStop.NodeLimit)
            return FormattableString.Invariant($"warm branching's tree passed {NodeLimit:N0} nodes");
        return outcome.Lp?.Status switch
        {
            SolveStatus.Unbounded => "warm branching met an unbounded LP",
            SolveStatus.Failed => "warm branching met an LP with numerical trouble",
            _ => null,
        };
    }

    /// <summary>The best solution and the bound. Its status holds only if there is no obstacle.</summary>
    private ProgramResult Search(MathProgram program, ProgramLimits limits, out string? obstacle)
    {
        var log = program.StartLog(Solver.WarmBranching.Name, ProgramKind.MixedInteger);
        var knownBound = TakeKnownBound(program);
        int[] integers = [.. Enumerable.Range(0, program.ColumnCount).Where(j => program.IsInteger[j])];
        var relaxation = new Relaxation(program, integers) { Session = lp };
        var tree = new BranchAndBound(relaxation, new DualValueBranching(relaxation), DiveLength.ToCutoff);
        limits = limits with { FeasibilityTolerance = limits.FeasibilityTolerance ?? Tolerances.MipFeasibility };

        // The LP still has the bounds of the last solve's last node.
        program.Changes.Bounds.AddRange(integers);
        var incumbent = ProgramResult.Without(SolveStatus.Infeasible);
        var outcome = new SearchOutcome(SearchStop.Cutoff);
        double Bound() => Math.Min(Math.Max(knownBound, tree.Bound), incumbent.Objective);
        try
        {
            incumbent = SolveWithLastIntegers(relaxation, limits) ?? incumbent;
            var isSettled = incumbent.Values is not null && knownBound >= Cutoff(incumbent, limits);
            while (!isSettled)
            {
                outcome = tree.Next(
                    limits.Knowing(knownBound, incumbent.Objective),
                    Cutoff(incumbent, limits),
                    NodeLimit
                );
                incumbent = outcome.Solution ?? incumbent;
                log?.Invoke(
                    FormattableString.Invariant(
                        $"{tree.NodeCount} nodes: bound {Bound():G9}, best solution {incumbent.Objective:G9}"
                    )
                );
                if (outcome.Solution is null)
                    break;
            }
        }
        finally
        {
            relaxation.RestoreBounds();
        }

        lastProof = (Bound(), program.ColumnCount, program.Offset);
        lastIntegers = incumbent.Values is { } values ? Array.ConvertAll(integers, j => Math.Round(values[j])) : [];
        obstacle = ObstacleOf(outcome);
        var status = outcome.Stop == SearchStop.UnsolvedLp ? limits.Deadline.Reason : incumbent.Status;
        return new ProgramResult(status, incumbent.Objective, Bound(), incumbent.Values, null)
        {
            NodeCount = tree.NodeCount,
        };
    }

    /// <summary>
    /// The last search's bound, if the program has since gained nothing but rows and costless columns; otherwise −∞. It
    /// is forgotten, since the search that follows clears the record of edits even if it ends in an exception.
    /// </summary>
    private double TakeKnownBound(MathProgram program)
    {
        if (lastProof is not { } proof)
            return double.NegativeInfinity;
        lastProof = null;
        var hasNewCosts = program.Cost.Skip(proof.ColumnCount).Any(cost => cost != 0);
        var isOnlyTighter = program.Changes.IsEmpty && program.Offset == proof.Offset && !hasNewCosts;
        return isOnlyTighter ? proof.Bound : double.NegativeInfinity;
    }

    /// <summary>
    /// The best solution with the last solve's integers, if there is one. They often still do, and a plan that keeps
    /// them meets fewer new scenarios.
    /// </summary>
    private ProgramResult? SolveWithLastIntegers(Relaxation relaxation, ProgramLimits limits)
    {
        var ranges = relaxation.RootRanges;
        if (lastIntegers.Length != ranges.Length || !ranges.Zip(lastIntegers).All(at => at.First.Contains(at.Second)))
            return null;
        var result = relaxation.Solve(Array.ConvertAll(lastIntegers, value => new IntegerRange(value, value)), limits);
        return result.Status == SolveStatus.Optimal ? result : null;
    }
}
