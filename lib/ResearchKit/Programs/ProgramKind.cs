namespace ResearchKit;

/// <summary>What a program demands of its solver.</summary>
internal enum ProgramKind
{
    Linear,
    MixedInteger,

    /// <summary>Has quadratic rows or SOS1 sets.</summary>
    Nonconvex,
}
