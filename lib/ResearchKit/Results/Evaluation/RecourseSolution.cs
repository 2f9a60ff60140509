namespace ResearchKit;

/// <summary>The best recourse for one plan in one scenario.</summary>
public sealed class RecourseSolution
{
    private readonly Func<Expression, double> read;
    private readonly double[]? gradient;

    internal RecourseSolution(bool isFeasible, double objective, double[]? gradient, Func<Expression, double> read) =>
        (IsFeasible, Objective, this.gradient, this.read) = (isFeasible, objective, gradient, read);

    /// <summary>Whether any recourse meets the constraints.</summary>
    public bool IsFeasible { get; }

    /// <summary>The objective of both stages; the worst infinity when the recourse is infeasible.</summary>
    public double Objective { get; }

    /// <summary>
    /// The objective's derivative in each uncertain value, from the LP's solution y and duals π:
    /// ∂(d·y)/∂ξ + π·∂(b − A x − B y)/∂ξ. At a kink it is that of one optimal basis.
    /// </summary>
    /// <exception cref="InvalidOperationException">The recourse is infeasible or has integer variables.</exception>
    public double[] Gradient =>
        [
            .. gradient
                ?? throw new InvalidOperationException(
                    "Only a feasible recourse without integer variables has a gradient."
                ),
        ];

    /// <summary>The value of any variable or expression of the model.</summary>
    /// <exception cref="InvalidOperationException">The recourse is infeasible.</exception>
    public double this[Expression expression] =>
        IsFeasible
            ? read(expression)
            : throw new InvalidOperationException(
                "The recourse is infeasible in this scenario, so it has no values. Check IsFeasible first."
            );

    /// <summary>The values of an array, with the last index running fastest.</summary>
    public double[] this[VariableArray variables] => [.. variables.Select(variable => this[variable])];

    /// <summary>The objective.</summary>
    public override string ToString() => IsFeasible ? $"objective {Words.Figure(Objective)}" : "infeasible";
}
