namespace ResearchKit;

/// <summary>The norm in which a Wasserstein distance measures transport.</summary>
public enum Norm
{
    /// <summary>The sum of absolute differences.</summary>
    L1,

    /// <summary>The Euclidean distance.</summary>
    L2,
}
