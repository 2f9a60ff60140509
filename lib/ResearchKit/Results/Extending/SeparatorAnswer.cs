using System.Diagnostics.CodeAnalysis;

namespace ResearchKit;

/// <summary>Scenarios that a <see cref="CustomSeparator"/> has found. The library scores them itself.</summary>
[Experimental("RK0001")]
public sealed class SeparatorAnswer
{
    private SeparatorAnswer(IEnumerable<double[]> scenarios, bool isProof)
    {
        double[][] given = [.. Guard.NotNull(scenarios)];
        var isNoAnswer = given.Length == 0 && !isProof;
        Scenarios = isNoAnswer ? [] : Guard.Vectors(given, nameof(scenarios));
        IsProof = isProof;
    }

    internal double[][] Scenarios { get; }

    internal bool IsProof { get; }

    /// <summary>
    /// States that no scenario of the set scores higher than the best of these. The proof of optimality rests on it.
    /// </summary>
    public static SeparatorAnswer Proved(params IEnumerable<double[]> scenarios) => new(scenarios, isProof: true);

    /// <summary>
    /// Scenarios that may score well. If none beats those known, the next separator is asked, so they can cost only
    /// time. An empty list counts as no answer.
    /// </summary>
    public static SeparatorAnswer Candidates(params IEnumerable<double[]> scenarios) => new(scenarios, isProof: false);
}
