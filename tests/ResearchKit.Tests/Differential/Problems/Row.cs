namespace ResearchKit.Tests.Differential;

/// <summary>Body ≥ 0, or Body = 0.</summary>
internal sealed record Row(Linear Body, bool IsEquality);
