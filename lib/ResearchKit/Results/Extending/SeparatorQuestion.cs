using System.Diagnostics.CodeAnalysis;

namespace ResearchKit;

/// <summary>
/// Which scenario of a set has the highest <see cref="Score"/> at a plan? This is Lu and Zeng's pricing subproblem
/// (11).
/// </summary>
[Experimental("RK0001")]
public sealed class SeparatorQuestion
{
    private Func<double[], double>? score;

    internal SeparatorQuestion(Plan plan, UncertaintySet set, double[]? priceSlope, Func<double[], double> score)
    {
        Plan = plan;
        Set = set;
        PriceSlope = priceSlope?.AsReadOnly();
        this.score = score;
    }

    /// <summary>
    /// The plan. Its integers may be fractional, while the master gathers scenarios on its relaxation.
    /// </summary>
    public Plan Plan { get; }

    /// <summary>The set to search: the criterion's support, or one member if that is a union.</summary>
    public UncertaintySet Set { get; }

    /// <summary>
    /// What the price rises by along each coordinate; null if the price is not linear. Under a worst case the price is
    /// zero, and under an ambiguity set it is Σ β_i ψ_i(ξ), for its conditions' multipliers β.
    /// </summary>
    public IReadOnlyList<double>? PriceSlope { get; }

    /// <summary>
    /// A scenario's loss less its price; +∞ where the recourse is infeasible. The loss is the objective's terms that
    /// hold a recourse variable or an uncertain value, negated if the model is maximised. Call it from the asking
    /// thread.
    /// </summary>
    /// <exception cref="InvalidOperationException">The separator has already returned from this question.</exception>
    public double Score(IReadOnlyList<double> scenario)
    {
        var point = Guard.Vector(scenario, nameof(scenario));
        Guard.SameLength(point.Length, nameof(scenario), Set.Dimension, "the set");
        if (score is null)
            throw new InvalidOperationException(
                "The question has been answered, and Score works only until the separator returns. "
                    + "To evaluate a scenario later, use Plan.Recourse."
            );
        return score(point);
    }

    /// <summary>Ends the scoring, whose programs move on to other plans and are freed with the solve.</summary>
    internal void Close() => score = null;
}
