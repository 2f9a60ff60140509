namespace ResearchKit;

/// <summary>The best recourse for one plan in one scenario.</summary>
public sealed class RecourseSolution
{
    private readonly Func<Expression, double> read;

    internal RecourseSolution(bool isFeasible, double objective, Func<Expression, double> read) => (IsFeasible, Objective, this.read) = (isFeasible, objective, read);

    /// <summary>Whether any recourse meets the constraints.</summary>
    public bool IsFeasible { get; }

    /// <summary>The objective of both stages; the worst infinity when the recourse is infeasible.</summary>
    public double Objective { get; }

    /// <summary>The value of any variable or expression of the model.</summary>
    /// <exception cref="InvalidOperationException">The recourse is infeasible.</exception>
    public double this[Expression expression] => IsFeasible
        ? read(expression)
        : throw new InvalidOperationException("The recourse is infeasible in this scenario, so it has no values. Check IsFeasible first.");

    /// <summary>The values of an array, with the last index running fastest.</summary>
    public double[] this[VariableArray variables] => [.. variables.Select(variable => this[variable])];

    /// <summary>The objective.</summary>
    public override string ToString() => IsFeasible ? $"objective {Expression.Format(Objective)}" : "infeasible";
}
