namespace ResearchKit;

/// <summary>
/// The master as one LP or MILP: min c·x + Σ_s p_s η_s, where each class bounds its η_s by replicas or cuts.
/// </summary>
internal sealed class ProgramMaster : IMaster
{
    private readonly CompiledModel model;
    private readonly MasterProgram shared;
    private readonly ClassBound[] classes;
    private int unboundedSolves;

    public ProgramMaster(CompiledModel model, IReadOnlyList<ClassRecourse> recourses, Criterion criterion, Algorithm algorithm, SolveContext context)
    {
        this.model = model;
        shared = new MasterProgram(model, context);
        var joint = new List<JointClassBound>();
        classes =
        [
            .. criterion.Classes.Zip(recourses, ClassBound (scenarios, recourse) => scenarios switch
            {
                AmbiguousClass ambiguous when algorithm.Master == Master.JointReplicas => new JointClassBound(shared, ambiguous, recourse, joint, recourses.Count),
                AmbiguousClass ambiguous => new AmbiguousClassBound(shared, ambiguous, recourse, algorithm),
                _ => new KnownClassBound(shared, (KnownClass)scenarios, recourse, algorithm.Master),
            }),
        ];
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
        var result = Program.Solve(limits);
        var bound = classes.All(each => each.IsBounded) || result.Status == SolveStatus.Infeasible ? result.Bound : double.NegativeInfinity;
        var status = result.Status;
        if (status == SolveStatus.Unbounded && !IsComplete)
            result = SolveInBox(limits);
        else if (status == SolveStatus.Optimal)
            result = Polished(result, limits);
        if (result.Values is not { } values)
            return new Proposal(result.Status, bound);
        shared.Accept(values, model.Clean(values));
        return new Proposal(
            result.Status == SolveStatus.Optimal ? status : result.Status, bound, shared.Plan,
            IsComplete ? [.. classes.Select(each => each.Read(values))] : null);
    }

    public MasterAdvice Advise(int classIndex) => classes[classIndex].Advise();

    public bool Learn(int classIndex, Finding finding, RecourseFunction function) => Changes(() => classes[classIndex].Learn(finding, function));

    /// <summary>Adds a finding's scenarios as replicas, whatever the kind of master.</summary>
    public bool Replicate(int classIndex, Finding finding) => Changes(() => classes[classIndex].Replicate(finding));

    public void Dispose() => Program.Dispose();

    private bool Changes(Action edit)
    {
        var before = (Program.RowCount, Program.Changes.Bounds.Count);
        edit();
        return before != (Program.RowCount, Program.Changes.Bounds.Count);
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
        return SolveWithin(limits, variable => (Math.Max(variable.Lower, center[variable.Index] - radius), Math.Min(variable.Upper, center[variable.Index] + radius)));
    }

    /// <summary>Rounding an almost-integer can break a row with a large coefficient, so the rest is solved again.</summary>
    private ProgramResult Polished(ProgramResult result, ProgramLimits limits)
    {
        var values = result.Point;
        if (model.FirstStage.All(variable => variable.IsInteger) || model.FirstStage.All(variable => !variable.IsInteger || Math.Abs(values[variable.Index] - Math.Round(values[variable.Index])) < 1e-11))
            return result;
        var again = SolveWithin(limits, variable => variable.IsInteger ? (Math.Round(values[variable.Index]), Math.Round(values[variable.Index])) : (variable.Lower, variable.Upper));
        return again.Status == SolveStatus.Optimal ? again : result;
    }

    private ProgramResult SolveWithin(ProgramLimits limits, Func<Symbol, (double Lower, double Upper)> bounds)
    {
        foreach (var variable in model.FirstStage)
            Program.SetBounds(variable.Index, bounds(variable).Lower, bounds(variable).Upper);
        var result = Program.Solve(limits);
        foreach (var variable in model.FirstStage)
            Program.SetBounds(variable.Index, variable.Lower, variable.Upper);
        return result;
    }
}
