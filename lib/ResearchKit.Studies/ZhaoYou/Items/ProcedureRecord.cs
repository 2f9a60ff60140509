namespace ResearchKit.Studies.ZhaoYou;

/// <summary>
/// What the procedure of Figure 2 did. Its time includes the GAN's training, and the problems that an earlier run
/// stored.
/// </summary>
internal sealed record ProcedureRecord(
    ChainDesign Design,
    double Seconds,
    double Gap,
    double Risk,
    int YearsViolated,
    Replication[] Replications,
    double PeakMegabytes
);
