namespace ResearchKit;

/// <summary>Computes one class's term sup over P of E_P[Q(x, ξ)] for one plan after another.</summary>
internal interface IOracle : IDisposable
{
    /// <summary>The best that is known about the current plan; still valid after an interruption.</summary>
    Finding Current { get; }

    /// <summary>Turns to a new plan.</summary>
    void Begin(RecourseFunction function, MasterAdvice advice);

    /// <summary>Improves <see cref="Current"/>. Unless asked to prove, it may leave the bound infinite.</summary>
    Finding Assess(Tolerance tolerance, bool prove);
}
