namespace ResearchKit.Studies.Brenner;

/// <summary>
/// Seconds of training (NaN for C&amp;CG), of the solve and of each call of the adversary, and the process's peak
/// memory.
/// </summary>
internal sealed record PowerTimes(double Training, double Solve, double[] Adversary, double PeakMegabytes);
