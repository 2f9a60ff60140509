namespace ResearchKit;

/// <summary>A mathematical programming solver, chosen through <see cref="SolveOptions.Solver"/>.</summary>
public abstract class Solver : IBackEnd
{
    private protected Solver() { }

    /// <summary>
    /// HiGHS, the default. It solves linear and mixed-integer programs, and leaves to SCIP nonconvex ones and those
    /// with general integers. The environment variable <c>RESEARCHKIT_HIGHS</c> can name a newer library.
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

    /// <summary>Whether its own branch and bound beats the library's, so that every tree is left to it.</summary>
    internal virtual bool KeepsBranching => false;

    /// <inheritdoc cref="IBackEnd.SecondOpinion"/>
    internal virtual Solver SecondOpinion => Scip;

    /// <inheritdoc cref="IBackEnd.ForLargeCoefficients"/>
    internal virtual Solver ForLargeCoefficients => this;

    IBackEnd IBackEnd.SecondOpinion => SecondOpinion;

    IBackEnd IBackEnd.ForLargeCoefficients => ForLargeCoefficients;

    /// <inheritdoc cref="IBackEnd.Route"/>
    internal virtual Routing Route(ProgramKind kind, bool hasGeneralIntegers) => new(this);

    /// <inheritdoc cref="IBackEnd.Open"/>
    internal abstract ISolverSession Open(ProgramKind kind);

    Routing IBackEnd.Route(ProgramKind kind, bool hasGeneralIntegers) => Route(kind, hasGeneralIntegers);

    ISolverSession IBackEnd.Open(ProgramKind kind) => Open(kind);
}
