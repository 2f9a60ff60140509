namespace ResearchKit.Studies.Zhou;

/// <summary>One algorithm's run on one test instance.</summary>
public sealed class AlgorithmRun
{
    internal AlgorithmRun(string method, int instance, Solved solved) =>
        (Method, Instance, Solved) = (method, instance, solved);

    /// <summary>The algorithm's name.</summary>
    public string Method { get; }

    /// <summary>The test instance, from 1.</summary>
    public int Instance { get; }

    /// <summary>How the run ended.</summary>
    public SolveStatus Status => Solved.Status;

    /// <summary>Its last lower bound.</summary>
    public double LowerBound => Solved.Lower;

    /// <summary>Its last upper bound.</summary>
    public double UpperBound => Solved.Upper;

    /// <summary>Its iterations.</summary>
    public int Iterations => Solved.Iterations;

    /// <summary>The scenarios in its last master.</summary>
    public int CuttingSets => Solved.Scenarios;

    /// <summary>Its time.</summary>
    public double Seconds => Solved.Seconds;

    internal Solved Solved { get; }
}
