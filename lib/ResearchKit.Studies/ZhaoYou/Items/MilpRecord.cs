namespace ResearchKit.Studies.ZhaoYou;

/// <summary>One 50-sample MILP, as published or tightened.</summary>
internal sealed record MilpRecord(ProgramSize Size, SolveStatus Status, double Bound, double Objective, double Seconds);
