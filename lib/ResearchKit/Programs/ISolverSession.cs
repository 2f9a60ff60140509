namespace ResearchKit;

/// <summary>The native side of one <see cref="MathProgram"/>, kept between solves for warm starts.</summary>
internal interface ISolverSession : IDisposable
{
    /// <summary>The back end to which this session has handed its program, if it has.</summary>
    IBackEnd? Successor => null;

    /// <summary>Loads what the program has gained or changed since the last call, and minimises.</summary>
    ProgramResult Solve(MathProgram program, ProgramLimits limits);

    /// <summary>
    /// After an infeasible LP: row multipliers, signed like duals, that add the rows up to a contradiction.
    /// </summary>
    double[]? DualRay(MathProgram program);

    /// <summary>After an unbounded LP: a feasible direction along which the cost falls.</summary>
    double[]? PrimalRay(MathProgram program);

    /// <summary>After an optimal LP: its basis, if the solver tells it.</summary>
    Basis? Basis(MathProgram program) => null;

    /// <summary>
    /// After an optimal LP: an action that brings its basis back, with the slacks of later rows basic; null if the
    /// solver has none.
    /// </summary>
    Action? Bookmark(MathProgram program) => null;
}
