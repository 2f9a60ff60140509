namespace ResearchKit.Studies.Zhou;

/// <summary>What Algorithm 1 needed for one subproblem.</summary>
/// <param name="Instance">Its held-out instance.</param>
/// <param name="IsFeasibility">Whether it is F-WESP.</param>
/// <param name="Programs">The pricing MILPs solved.</param>
/// <param name="Seconds">The time, with that to make and evaluate the seeds.</param>
/// <param name="Value">The proved value.</param>
internal sealed record Seeded(int Instance, bool IsFeasibility, int Programs, double Seconds, double Value);
