namespace ResearchKit;

/// <summary>
/// Solves Lu and Zeng's pricing subproblem (11), max over the support of Q(ξ) − price(ξ), for each group.
/// </summary>
internal interface ISeparationProblem
{
    double[] Values(IReadOnlyList<double[]> scenarios);

    /// <summary>
    /// Without <paramref name="prove"/> only cheap methods run. With it, each answer either holds a point that beats
    /// its request's <see cref="SeparationRequest.Best"/>, or has a finite bound.
    /// </summary>
    Separated[] Separate(SeparationRequest[] requests, bool prove);
}
