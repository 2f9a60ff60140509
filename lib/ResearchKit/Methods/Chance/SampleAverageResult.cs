namespace ResearchKit;

/// <summary>How one sample average problem ended, in the units of its minimisation.</summary>
internal sealed record SampleAverageResult(SolveStatus Status, double[]? Plan, double Bound, ProgramSize Size);
