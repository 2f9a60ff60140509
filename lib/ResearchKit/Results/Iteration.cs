namespace ResearchKit;

/// <summary>The record of one iteration of a <see cref="Decomposition"/>.</summary>
public sealed class Iteration
{
    private readonly ObjectiveBounds bounds;
    private readonly Lazy<IReadOnlyList<WeightedScenario>> worstCase;

    internal Iteration(
        int number,
        ObjectiveBounds bounds,
        Plan? plan,
        Lazy<IReadOnlyList<WeightedScenario>> worstCase,
        int scenarioCount,
        int cutCount,
        TimeSpan elapsed
    )
    {
        Number = number;
        this.bounds = bounds;
        Plan = plan;
        this.worstCase = worstCase;
        ScenarioCount = scenarioCount;
        CutCount = cutCount;
        Elapsed = elapsed;
    }

    /// <summary>Counts from 1.</summary>
    public int Number { get; }

    /// <inheritdoc cref="Solution.LowerBound"/>
    public double LowerBound => bounds.Lower;

    /// <inheritdoc cref="Solution.UpperBound"/>
    public double UpperBound => bounds.Upper;

    /// <inheritdoc cref="Solution.Gap"/>
    public double Gap => bounds.Gap;

    /// <summary>The plan that was put to the oracle; null if the master alone ended the iteration.</summary>
    public Plan? Plan { get; }

    /// <summary>The scenarios that the oracle chose against that plan.</summary>
    public IReadOnlyList<WeightedScenario> WorstCase => worstCase.Value;

    /// <summary>The distinct scenarios in the master after the iteration.</summary>
    public int ScenarioCount { get; }

    /// <summary>The Benders cuts in the master after the iteration.</summary>
    public int CutCount { get; }

    /// <summary>The time spent solving, up to the end of the iteration.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>Why the solve ended, once it has and if this was its last iteration.</summary>
    internal SolveStatus? Ending { get; set; }

    /// <summary>The number and the bounds.</summary>
    public override string ToString() =>
        $"iteration {Number}: bounds {bounds}, {Words.Count(ScenarioCount, "scenario")}";
}
