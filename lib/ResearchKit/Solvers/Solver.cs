namespace ResearchKit;

/// <summary>A mathematical programming solver, chosen through <see cref="SolveOptions.Solver"/>.</summary>
public abstract class Solver
{
    private protected Solver() { }

    /// <summary>
    /// HiGHS, the default. It solves linear and mixed-integer programs, and leaves to SCIP nonconvex ones and those
    /// with general integers.
    /// </summary>
    public static Solver Highs { get; } = new HighsSolver();

    /// <summary>SCIP, with SoPlex for linear programs. It also solves nonconvex quadratic programs.</summary>
    public static Solver Scip { get; } = new ScipSolver();

    /// <summary>
    /// HiGHS, with a plain branch and bound that keeps its basis from one node and one master to the next. It pays on a
    /// large LP with few integers or a tight relaxation. A tree that grows large is handed to <see cref="Highs"/>.
    /// </summary>
    public static Solver WarmBranching { get; } = new WarmBranchingSolver();

    /// <summary>
    /// Your own licensed Gurobi 11 to 13, for every kind of program. It is sought on first use: under
    /// <c>GUROBI_HOME</c> if that is set, and otherwise in a restored Gurobi.Optimizer package. A solve throws
    /// <see cref="DllNotFoundException"/> without the library and <see cref="InvalidOperationException"/> without a
    /// licence. The binding has not been run on real Gurobi.
    /// </summary>
    public static Solver Gurobi { get; } =
        new GurobiSolver(() => GurobiFinder.Find(Environment.GetEnvironmentVariable, AppContext.BaseDirectory));

    /// <summary>The solver's name.</summary>
    public abstract string Name { get; }

    /// <summary>The version of the native library.</summary>
    /// <exception cref="DllNotFoundException">The library does not load on this machine.</exception>
    public abstract string Version { get; }

    /// <summary><see cref="Gurobi"/> from a given place.</summary>
    /// <param name="path">Gurobi's C library, such as <c>libgurobi130.so</c>, or the folder of an installation.</param>
    /// <exception cref="DllNotFoundException">No library of Gurobi 11 to 13 loads from there.</exception>
    public static Solver GurobiAt(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        var library = GurobiFinder.At(path, "The path of Gurobi");
        return new GurobiSolver(() => library);
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>The solver that takes a program in this one's place, which is mostly itself.</summary>
    internal virtual Solver For(MathProgram program) => this;

    /// <summary>Opens native state able to solve programs of the given kind.</summary>
    internal abstract ISolverSession Open(ProgramKind kind);
}

/// <summary>What a program demands of its solver.</summary>
internal enum ProgramKind
{
    Linear,
    MixedInteger,

    /// <summary>Has quadratic rows or SOS1 sets.</summary>
    Nonconvex,
}

/// <summary>The native side of one <see cref="MathProgram"/>, kept between solves for warm starts.</summary>
internal interface ISolverSession : IDisposable
{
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

/// <summary>Which columns are basic, and which rows' slacks.</summary>
internal sealed record Basis(bool[] Columns, bool[] Rows);

/// <summary>A solver refused a call or could not finish for numerical reasons.</summary>
internal sealed class SolverException(string message) : InvalidOperationException(message);
