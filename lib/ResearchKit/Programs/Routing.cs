namespace ResearchKit;

/// <summary>The back end that takes a program, with the reason if it is not the one that was asked.</summary>
internal readonly record struct Routing(IBackEnd Solver, string? Reason = null)
{
    /// <summary>A kind of program in words, with its article.</summary>
    public static string Describe(ProgramKind kind) =>
        kind switch
        {
            ProgramKind.Linear => "an LP",
            ProgramKind.MixedInteger => "a MILP",
            _ => "a nonconvex program",
        };

    /// <summary>The line of a strategy that says so.</summary>
    public Note Describe(string purpose, ProgramKind kind)
    {
        var why = Reason is null ? "" : $", since {Reason}";
        return new Note(StrategyRole.Solver, Solver.Name, $"Solves {purpose} as {Describe(kind)}{why}.");
    }

    /// <summary>This routing, with the reason why its back end was asked at all put first.</summary>
    public Routing After(string cause) => this with { Reason = Reason is null ? cause : $"{cause}, and {Reason}" };
}
