namespace ResearchKit;

/// <summary>Where a run stands.</summary>
/// <param name="LowerBound">No plan costs less.</param>
/// <param name="Best">The plan with the best proved cost; until one is proved, the one that looks best.</param>
/// <param name="Latest">The plan that the present iteration put to the oracles.</param>
/// <param name="ScenarioCount">The distinct scenarios in the master after the last iteration.</param>
/// <param name="CutCount">The cuts in the master after the last iteration.</param>
/// <param name="Phase">What the run is busy with.</param>
/// <param name="MasterTime">The time spent in the master.</param>
/// <param name="OracleTime">The time spent in the oracles.</param>
internal sealed record RunState(
    double LowerBound,
    Candidate? Best,
    Candidate? Latest,
    int ScenarioCount,
    int CutCount,
    Phase Phase,
    TimeSpan MasterTime,
    TimeSpan OracleTime
)
{
    public double UpperBound => Best?.Bound ?? double.PositiveInfinity;
}
