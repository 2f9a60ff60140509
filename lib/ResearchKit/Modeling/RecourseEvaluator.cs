namespace ResearchKit;

/// <summary>Q(x, ξ) for one plan x, as a function of the scenario ξ.</summary>
public delegate double RecourseEvaluator(ReadOnlySpan<double> scenario);
