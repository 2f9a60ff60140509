namespace ResearchKit;

/// <summary>
/// The master as one LP or MILP: min c·x + Σ_s p_s η_s, where each class bounds its η_s by replicas or cuts.
/// </summary>
internal sealed class SolverMaster : IMaster
{
    // In units of the share of the gap that the loop gives a master.
    private const double SettledShare = 3;

    private readonly CompiledModel model;
    private readonly MasterProgram shared;
    private readonly ClassBound[] classes;
    private readonly bool isLean;
    private readonly LinearRounds? rounds;
    private double[]? incumbent;
    private bool hasRelaxed;
    private int revisionAtBound = int.MaxValue;
    private int unboundedSolves;

    public SolverMaster(
        CompiledModel model,
        IReadOnlyList<ClassRecourse> recourses,
        Criterion criterion,
        Algorithm algorithm,
        SolveContext context,
        Func<double[], double> teach
    )
    {
        this.model = model;
        shared = new MasterProgram(model, context);
        var joint = new List<JointClassBound>();
        classes = [.. criterion.Classes.Zip(recourses, ClassBound (scenarios, recourse) => scenarios switch
                {
                    AmbiguousClass ambiguous when algorithm.Master == Master.JointReplicas => new JointClassBound(
                        shared,
                        ambiguous,
                        recourse,
                        joint,
                        recourses.Count
                    ),
                    AmbiguousClass ambiguous => new AmbiguousClassBound(shared, ambiguous, recourse, algorithm),
                    _ => new KnownClassBound(shared, (KnownClass)scenarios, recourse, algorithm.Master),
                })];

        // A hint may hold for whole-number plans only.
        isLean =
            algorithm == Algorithm.Default
            && model.FirstStage.Count(variable => variable.IsInteger) >= LinearRounds.LeastIntegers
            && model.Hints == new RecourseHints();
        rounds = isLean && !IsComplete && !model.HasIntegerRecourse ? new LinearRounds(shared, classes, teach) : null;
    }

    public int ScenarioCount => classes.Sum(bound => bound.ScenarioCount);

    public int CutCount => shared.CutCount;

    public IEnumerable<double[]> Required => classes.SelectMany(bound => bound.Required);

    /// <summary>Whether the master is the whole problem, so that its answer needs no oracle's approval.</summary>
    public bool IsComplete => classes.All(bound => bound.IsComplete);

    /// <summary>Everything that one class has learned, to pass to another master.</summary>
    public IEnumerable<Finding> Lessons(int classIndex) => classes[classIndex].Lessons;

    private MathProgram Program => shared.Program;

    public Proposal Solve(ProgramLimits limits, double cutoff)
    {
        // After linear rounds the master is nearly exact at its plan, so it may keep most of the gap for itself.
        var share = rounds is not null || (isLean && IsComplete) ? SettledShare : 1;
        limits = limits with
        {
            ExpectsFewNodes = isLean,
            RelativeGap = share * limits.RelativeGap,
            AbsoluteGap = share * limits.AbsoluteGap,
        };
        var bound = double.NegativeInfinity;
        try
        {
            if (rounds is not null && !hasRelaxed)
                (hasRelaxed, bound) = (true, rounds.Relaxed(limits));
            return Propose(limits, ref bound);
        }
        catch (OperationCanceledException) when (limits.Deadline.MayHavePassed)
        {
            return new Proposal(limits.Deadline.Reason, bound);
        }
    }

    public MasterAdvice Advise(int classIndex) => classes[classIndex].Advise();

    public bool Learn(int classIndex, Finding finding, RecourseFunction function) =>
        Changes(() => classes[classIndex].Learn(finding, function)) || shared.Revision > revisionAtBound;

    /// <summary>Adds a finding's scenarios as replicas, whatever the kind of master.</summary>
    public bool Replicate(int classIndex, Finding finding) => Changes(() => classes[classIndex].Replicate(finding));

    public void Dispose() => Program.Dispose();

    private Proposal Propose(ProgramLimits limits, ref double bound)
    {
        Program.Start = incumbent?.Length == Program.ColumnCount ? incumbent : null;
        var result = Program.Solve(limits);
        bound =
            classes.All(each => each.IsBounded) || result.Status == SolveStatus.Infeasible
                ? Math.Max(bound, result.Bound)
                : bound;
        revisionAtBound = rounds is null ? int.MaxValue : shared.Revision;
        var status = result.Status;
        if (status == SolveStatus.Unbounded && !IsComplete)
            result = SolveInBox(limits);
        else if (status == SolveStatus.Optimal)
            result = rounds?.Fixed(result.Point, limits) ?? Polished(result, limits);
        if (result.Values is not { } values)
            return new Proposal(result.Status, bound);
        shared.Accept(values, model.Clean(values));
        incumbent = rounds is null ? null : values;
        return new Proposal(
            result.Status == SolveStatus.Optimal ? status : result.Status,
            bound,
            shared.Plan,
            IsComplete ? [.. classes.Select(each => each.Read(values))] : null
        )
        {
            IsSettled = rounds is not null && status == SolveStatus.Optimal,
        };
    }

    private bool Changes(Action edit)
    {
        var before = (shared.Revision, Program.Changes.Bounds.Count);
        edit();
        return before != (shared.Revision, Program.Changes.Bounds.Count);
    }

    /// <summary>
    /// An unbounded master says nothing about the problem, since scenarios to come may bound it. The best plan in a
    /// box, ten times wider each time, finds those scenarios. It gives no bound, so the box decides no answer.
    /// </summary>
    private ProgramResult SolveInBox(ProgramLimits limits)
    {
        var feasible = Program.SolveForFeasibility(limits);
        if (feasible.Values is not { } values)
            return feasible;
        var center = model.Clean(values);
        var radius = Math.Pow(10, ++unboundedSolves) * center.Select(Math.Abs).Append(1).Max();
        return shared.Within(
            variable =>
                (
                    Math.Max(variable.Lower, center[variable.Index] - radius),
                    Math.Min(variable.Upper, center[variable.Index] + radius)
                ),
            () => Program.Solve(limits)
        );
    }

    /// <summary>
    /// Rounding an almost-integer can break a row with a large coefficient, so the rest is solved again.
    /// </summary>
    private ProgramResult Polished(ProgramResult result, ProgramLimits limits)
    {
        var values = result.Point;
        if (
            model.FirstStage.All(variable => variable.IsInteger)
            || model.FirstStage.All(variable =>
                !variable.IsInteger || Math.Abs(values[variable.Index] - Math.Round(values[variable.Index])) < 1e-11
            )
        )
            return result;
        var again = shared.WithIntegersOf(values, () => Program.Solve(limits));
        return again.Status == SolveStatus.Optimal ? again : result;
    }
}
