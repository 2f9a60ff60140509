namespace ResearchKit;

/// <summary>Computes one class's term, such as sup over P of E_P[Q(x, ξ)], for one plan after another.</summary>
internal interface IOracle : IDisposable
{
    /// <summary>The best that is known about the current plan; still valid after an interruption.</summary>
    Finding Current { get; }

    /// <summary>What it knew after each round of column generation, if it was asked to keep that.</summary>
    IReadOnlyList<Finding> Rounds => [];

    /// <summary>Turns to a new plan.</summary>
    void Begin(RecourseFunction function, MasterAdvice advice);

    /// <summary>Improves <see cref="Current"/>, and returns it.</summary>
    Finding Assess(OracleGoal goal);
}
