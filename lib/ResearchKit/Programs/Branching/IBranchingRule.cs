namespace ResearchKit;

/// <summary>Chooses the integer on which a <see cref="BranchAndBound"/> splits a node.</summary>
internal interface IBranchingRule
{
    /// <param name="fractions">The candidates; at least one.</param>
    /// <param name="solution">The optimum of the node's LP.</param>
    /// <param name="bound">The node's bound.</param>
    /// <param name="objectiveAfter">Solves a child on trial, and returns its optimum; +∞ without one.</param>
    BranchingChoice Choose(
        IReadOnlyList<Fraction> fractions,
        ProgramResult solution,
        double bound,
        Func<Rounding, double> objectiveAfter
    );

    /// <summary>Hears the optimum of a child that the search has solved; +∞ if it is infeasible.</summary>
    void Observe(Rounding rounding, double parentBound, double objective) { }
}
