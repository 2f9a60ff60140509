namespace ResearchKit.Tests.Differential;

/// <summary>E[ψ(group, point)] ≤ Bound, or = Bound.</summary>
internal sealed record MomentBound(Func<int, double[], double> Function, double Bound, bool IsEquality = false);
