namespace ResearchKit;

/// <summary>
/// Separation, which is Lu and Zeng's pricing subproblem (11): the maximum over a support of Q(ξ) − price(ξ).
/// </summary>
internal interface ISeparationProblem
{
    /// <summary>Q at each scenario.</summary>
    double[] Values(IReadOnlyList<double[]> scenarios);

    /// <summary>
    /// Answers one request for each group. Without <paramref name="prove"/> only cheap methods run. With it, each
    /// answer either holds a point that beats its request's <see cref="SeparationRequest.Best"/>, or has a finite
    /// bound.
    /// </summary>
    Separated[] Separate(SeparationRequest[] requests, bool prove);
}
