namespace ResearchKit;

/// <summary>What a program needs of a solver.</summary>
internal interface IBackEnd
{
    string Name { get; }

    /// <summary>The back end that takes such a program in this one's place, which is mostly itself.</summary>
    Routing Route(ProgramKind kind, bool hasGeneralIntegers);

    /// <summary>Opens native state for a kind of program that <see cref="Route"/> gives to this back end.</summary>
    ISolverSession Open(ProgramKind kind);
}
