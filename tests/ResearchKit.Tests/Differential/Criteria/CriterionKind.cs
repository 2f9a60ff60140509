namespace ResearchKit.Tests.Differential;

internal enum CriterionKind
{
    Expectation,

    /// <summary>Thousands of scenarios of which few differ, with uncertain recourse costs.</summary>
    ManyScenarios,
    Finite,
    Box,
    Budget,
    CorrelatedBudget,
    Polyhedron,
    Union,
    Product,
    Binary,

    /// <summary>A budget set in 30 to 39 dimensions, which act only through two or three sums.</summary>
    WideBudget,

    /// <summary>A box of the same kind.</summary>
    WideBox,
    Mean,
    MeanOnBudget,
    MeanAtEdge,
    Deviation,
    Wasserstein,
    Selectors,
    Mixture,

    /// <summary>The samples of a chance constraint.</summary>
    Samples,
}
