namespace ResearchKit.Tests.Differential;

internal sealed record Column(string Name, bool IsRecourse, bool IsInteger, double Lower, double Upper);
