namespace ResearchKit;

/// <summary>What a program needs of a solver.</summary>
internal interface IBackEnd
{
    string Name { get; }

    /// <summary>A back end that shares no code with this one, and can check its verdicts.</summary>
    IBackEnd SecondOpinion { get; }

    /// <summary>The back end that takes a MILP in which this one's nearly whole integers carry flow.</summary>
    IBackEnd ForLargeCoefficients { get; }

    /// <summary>The back end that takes such a program in this one's place, which is mostly itself.</summary>
    Routing Route(ProgramKind kind, bool hasGeneralIntegers);

    /// <summary>Opens native state for a kind of program that <see cref="Route"/> gives to this back end.</summary>
    ISolverSession Open(ProgramKind kind);
}
