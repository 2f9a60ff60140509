namespace ResearchKit;

/// <summary>The back end that takes a program, with the reason if it is not the one that was asked.</summary>
internal readonly record struct Routing(IBackEnd Solver, string? Reason = null)
{
    /// <summary>The line of a strategy that says so.</summary>
    public Note Describe(string purpose, ProgramKind kind)
    {
        var program = kind switch
        {
            ProgramKind.Linear => "an LP",
            ProgramKind.MixedInteger => "a MILP",
            _ => "a nonconvex program",
        };
        var why = Reason is null ? "" : $", since {Reason}";
        return new Note(StrategyRole.Solver, Solver.Name, $"Solves {purpose} as {program}{why}.");
    }
}
