namespace ResearchKit.Studies.Brenner;

/// <summary>One method's times on one instance, by the default path and as published. Only AGRO trains.</summary>
internal sealed record MethodTimes(string Method, double TrainingSeconds, TimedSolve Default, TimedSolve AsPublished);
