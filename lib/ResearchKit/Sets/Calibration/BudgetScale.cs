using System.Numerics.Tensors;
using MathNet.Numerics.Distributions;

namespace ResearchKit;

/// <summary>What a budget set divides each coordinate's deviation by.</summary>
public enum BudgetScale
{
    /// <summary>Its standard deviation, which makes the set the same in any units.</summary>
    StandardDeviation,

    /// <summary>Its variance, as Brenner et al.'s (6b) is printed.</summary>
    Variance,
}
