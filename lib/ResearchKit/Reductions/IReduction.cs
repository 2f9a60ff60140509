namespace ResearchKit;

/// <summary>Turns a problem into another, and says how the other's answers are mapped back.</summary>
internal interface IReduction
{
    /// <summary>Its name in a strategy.</summary>
    string Name { get; }

    Fit Accepts(Problem problem);

    Reduced Apply(Problem problem);
}
