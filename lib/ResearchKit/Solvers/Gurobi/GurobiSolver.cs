namespace ResearchKit;

internal sealed class GurobiSolver(Func<GurobiLibrary> find) : Solver
{
    // A failed search is not remembered, so a notebook can mend it and try again.
    private readonly Lazy<GurobiLibrary> library = new(find, LazyThreadSafetyMode.PublicationOnly);

    public override string Name => "Gurobi";

    public override string Version => library.Value.Version.ToString();

    /// <summary>The version and the file, once Gurobi has accepted the licence.</summary>
    public string Describe()
    {
        library.Value.Environments.EnterAny(default)?.Exit();
        return $"{Version} at {library.Value.File}";
    }

    internal override bool KeepsBranching => true;

    internal override ISolverSession Open(ProgramKind kind) => new GurobiSession(library.Value.Environments, kind);
}
