namespace ResearchKit.Tests;

/// <summary>Gives one answer to every MILP, or to every program, and leaves the rest to HiGHS.</summary>
internal sealed class FaultySolver(Func<MathProgram, ProgramLimits, ProgramResult> answer) : Solver
{
    public override string Name => "Faulty";

    public override string Version => "0";

    public bool AnswersLps { get; init; }

    public Solver Second { get; init; } = Scip;

    public int Calls { get; private set; }

    internal override Solver SecondOpinion => Second;

    public static FaultySolver Saying(SolveStatus status, Solver second = null) =>
        new((_, _) => ProgramResult.Without(status))
        {
            AnswersLps = status == SolveStatus.Failed,
            Second = second ?? Scip,
        };

    internal override ISolverSession Open(ProgramKind kind) =>
        kind == ProgramKind.Linear && !AnswersLps ? Highs.Open(kind) : new Session(this);

    private ProgramResult Answer(MathProgram program, ProgramLimits limits)
    {
        Calls++;
        return answer(program, limits);
    }

    private sealed class Session(FaultySolver solver) : ISolverSession
    {
        public ProgramResult Solve(MathProgram program, ProgramLimits limits) => solver.Answer(program, limits);

        public double[] DualRay(MathProgram program) => null;

        public double[] PrimalRay(MathProgram program) => null;

        public void Dispose() { }
    }
}
