using System.Diagnostics.CodeAnalysis;

namespace ResearchKit;

public sealed partial class Criterion
{
    /// <summary>
    /// A convex risk measure of your own on listed scenarios, given by its dual form ρ(Q) = max over q of Σ_i q_i Q_i −
    /// α(q). Here Q_i is the loss in scenario i: the objective's terms that hold a recourse variable or an uncertain
    /// value, negated if the model is maximised. A plan must have a recourse in every scenario.
    /// </summary>
    /// <param name="name">What messages and strategies call it.</param>
    /// <param name="scenarios">The scenarios.</param>
    /// <param name="reweigh">
    /// Given the losses, returns the q that attains the maximum, with α(q). The proof of optimality rests on it. Its
    /// first call has losses of zero, and calls may come from any thread.
    /// </param>
    [Experimental("RK0001")]
    public static Criterion Custom(
        string name,
        IReadOnlyList<double[]> scenarios,
        Func<IReadOnlyList<double>, Reweighting> reweigh
    )
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(reweigh);
        var points = Guard.Vectors(scenarios, nameof(scenarios));

        (double[], double) Maximiser(double[] losses)
        {
            var answer = reweigh(losses.AsReadOnly());
            try
            {
                var given = Guard.NotNull(Guard.NotNull(answer, "answer").Probabilities, "probabilities");
                return (
                    Guard.Probabilities(given, points.Length, nameof(scenarios)),
                    Guard.Finite(answer.Penalty, "The penalty")
                );
            }
            catch (ArgumentException error)
            {
                throw new InvalidOperationException(
                    $"The criterion '{name}' gave no valid reweighting. {error.Message}",
                    error
                );
            }
        }

        return new Criterion(
            $"{name} over {Words.Count(points.Length, "scenario")}",
            new ReweightedClass(1, name, KnownClass.Uniform(points), Maximiser)
        );
    }
}
