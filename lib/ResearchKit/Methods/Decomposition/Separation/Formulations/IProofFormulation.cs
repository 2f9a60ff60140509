namespace ResearchKit;

/// <summary>One way to state the products of sensitivities and ξ.</summary>
internal interface IProofFormulation
{
    double[] Read(double[] values);

    /// <summary>Cuts off one point, if the formulation has a way to.</summary>
    bool TryExclude(double[] point);
}
