namespace ResearchKit.Studies.LuZeng;

/// <summary>An entry of Table 1 with our result.</summary>
internal sealed record OracleRun(OracleRow Row, OracleOutcome Ours);
