namespace ResearchKit;

/// <summary>Where a solve's time went. The rest of <paramref name="Total"/> is diagnosis and bookkeeping.</summary>
/// <param name="Total">The whole solve.</param>
/// <param name="Master">Building and solving master problems, cuts included.</param>
/// <param name="Subproblems">Finding worst cases and evaluating the recourse.</param>
public sealed record SolveTimes(TimeSpan Total, TimeSpan Master, TimeSpan Subproblems);
