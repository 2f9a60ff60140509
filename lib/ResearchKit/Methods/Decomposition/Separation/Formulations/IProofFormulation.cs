namespace ResearchKit;

/// <summary>One way to state the products of sensitivities and ξ in a <see cref="ProofProgram"/>.</summary>
internal interface IProofFormulation
{
    /// <summary>The scenario in a solution of the program.</summary>
    double[] Read(double[] values);

    /// <summary>Cuts off one point, if the formulation has a way to.</summary>
    bool TryExclude(double[] point);
}
