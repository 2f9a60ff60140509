using System.Diagnostics.CodeAnalysis;

namespace ResearchKit;

/// <summary>The answer of a risk measure of your own: see <see cref="Criterion.Custom"/>.</summary>
/// <param name="Probabilities">The worst probabilities q, one for each scenario, which sum to 1.</param>
/// <param name="Penalty">α(q), in the objective's units. It is zero for a coherent measure, such as CVaR.</param>
[Experimental("RK0001")]
public sealed record Reweighting(IReadOnlyList<double> Probabilities, double Penalty = 0);
