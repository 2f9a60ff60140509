namespace ResearchKit;

/// <summary>
/// The master as one LP or MILP for the solver: min c·x + Σ_s p_s η_s, where each class has a <see cref="ClassBound"/>
/// on its η_s.
/// </summary>
internal class SolverMaster : IMaster
{
    // After each of the first unbounded solves, plans are sought in a box so many times wider. From then on the box
    // widens only when its last plan refined nothing.
    private const double BoxGrowth = 10;
    private const int FirstWidenings = 6;

    // Beyond this the rounding of a plan's values exceeds the solvers' tolerances.
    private const double WidestRadius = 1e9;

    private readonly SolverMasterSettings settings;
    private readonly Journal journal;
    private int widenings;
    private double radius;
    private long? revisionInBox;

    public SolverMaster(
        CompiledModel model,
        ClassRecourse[] recourses,
        SolverMasterSettings settings,
        SolveContext context
    )
    {
        this.settings = settings;
        journal = context.Journal;
        Shared = new MasterProgram(model, context);
        Classes = [.. settings.NewBounds.Zip(recourses, (newBound, recourse) => newBound(Shared, recourse))];
    }

    public double Bound { get; private set; } = double.NegativeInfinity;

    public int ScenarioCount => Classes.Sum(each => each.ScenarioCount);

    public int CutCount => Shared.CutCount;

    public IEnumerable<double[]> Required => Classes.SelectMany(each => each.Required);

    public bool IsWholeProblem => Classes.All(each => each.IsExact);

    protected MasterProgram Shared { get; }

    protected MathProgram Program => Shared.Program;

    protected ClassBound[] Classes { get; }

    /// <summary>Whether every η is bounded, without which the program's value is no bound on the problem's.</summary>
    protected bool IsRelaxation => Classes.All(each => each.IsBounded);

    public virtual IEnumerable<Proposal> Propose(ProgramLimits limits, double cutoff)
    {
        limits = Adjust(limits);
        var result = Solve(limits);
        yield return result.Status == SolveStatus.Optimal
            ? Accept(Polish(result, limits))
            : WithoutOptimum(result, limits);
    }

    public MasterAdvice Advise(int classIndex) => Classes[classIndex].Advise();

    public virtual bool Refine(Candidate candidate, RecourseFunction[] functions) =>
        Changes(() =>
        {
            foreach (var (each, finding, function) in Classes.Zip(candidate.Findings, functions))
                each.Refine(finding, function);
        });

    public bool Replicate(int classIndex, Finding finding) => Changes(() => Classes[classIndex].Replicate(finding));

    public void Dispose() => Shared.Dispose();

    protected ProgramLimits Adjust(ProgramLimits limits) =>
        limits with
        {
            ExpectsFewNodes = settings.ExpectsFewNodes,
            RelativeGap = settings.GapFactor * limits.RelativeGap,
            AbsoluteGap = settings.GapFactor * limits.AbsoluteGap,
        };

    /// <summary>Solves the program as it stands, and keeps its bound.</summary>
    protected ProgramResult Solve(ProgramLimits limits)
    {
        var isWhole = IsWholeProblem;
        var watch = journal.Watch(
            (bound, incumbent) =>
                new SearchProgress(IsProof: false, bound, isWhole ? incumbent : double.PositiveInfinity)
        );
        var result = Program.Solve(limits with { OnBounds = IsRelaxation ? watch : null });
        if (result.Status != SolveStatus.Infeasible)
            RaiseBound(result.Bound);
        return result;
    }

    protected void RaiseBound(double bound)
    {
        if (IsRelaxation)
            Bound = Math.Max(Bound, bound);
    }

    /// <summary>The proposal of a solve, with its plan if it found one.</summary>
    protected virtual Proposal Accept(ProgramResult result)
    {
        if (result.Values is not { } values)
            return new Proposal(result.Status);
        var plan = Shared.Accept(values);
        return new Proposal(result.Status, plan)
        {
            Findings = IsWholeProblem ? [.. Classes.Select(each => each.Read(values))] : null,
        };
    }

    protected Proposal WithoutOptimum(ProgramResult result, ProgramLimits limits)
    {
        if (result.Status != SolveStatus.Unbounded || IsWholeProblem)
            return Accept(result);

        var isRefined = revisionInBox != Shared.Revision;
        var isExhausted = !isRefined && radius >= WidestRadius;
        if (widenings < FirstWidenings || !isRefined)
            widenings++;
        var boxed = Accept(SolveInBox(limits));
        revisionInBox = Shared.Revision;
        if (boxed.Status != SolveStatus.Optimal)
            return boxed;
        return boxed with { Status = SolveStatus.Unbounded, IsExhausted = isExhausted };
    }

    /// <summary>
    /// Rounding an almost-integer can break a row with a large coefficient, so the rest is solved again.
    /// </summary>
    protected ProgramResult Polish(ProgramResult result, ProgramLimits limits)
    {
        var values = result.Point;
        var variables = Shared.Model.FirstStage;
        bool IsExact(Symbol variable) =>
            !variable.IsInteger
            || Math.Abs(values[variable.Index] - Math.Round(values[variable.Index])) < Tolerances.PlanDust;
        if (variables.All(variable => variable.IsInteger) || variables.All(IsExact))
            return result;

        using var fixing = Shared.FixIntegers(values);
        var polished = Program.Solve(limits);
        return polished.Status == SolveStatus.Optimal ? polished : result;
    }

    private bool Changes(Action edit)
    {
        var before = (Shared.Revision, Program.Changes.Bounds.Count);
        edit();
        return before != (Shared.Revision, Program.Changes.Bounds.Count);
    }

    /// <summary>
    /// The best plan in a box around a feasible one, which leads to the scenarios that bound the master. It gives no
    /// bound, so the box decides no answer.
    /// </summary>
    private ProgramResult SolveInBox(ProgramLimits limits)
    {
        var feasible = Program.SolveForFeasibility(limits);
        if (feasible.Values is null)
            return feasible;

        var center = Shared.Model.Clean(feasible.Values);
        var size = center.Select(Math.Abs).Append(1).Max();
        radius = Math.Min(Math.Pow(BoxGrowth, widenings) * size, WidestRadius);
        using var box = Shared.Restrict(variable =>
            (
                Math.Max(variable.Lower, center[variable.Index] - radius),
                Math.Min(variable.Upper, center[variable.Index] + radius)
            )
        );
        return Program.Solve(limits);
    }
}
