namespace ResearchKit;

/// <summary>How the worst single scenario is found.</summary>
public enum Pricing
{
    /// <summary>
    /// By listing points, by the model's hints and by local ascent, with a program only for the proof.
    /// </summary>
    Fastest,

    /// <summary>
    /// Always by a mixed-integer or nonconvex program, as the papers do. The model's hints are ignored.
    /// </summary>
    Program,

    /// <summary>
    /// As <see cref="Program"/>, by Ning and You's (B3): a product for each dual and each binary. Budgets must be
    /// whole.
    /// </summary>
    DualProducts,

    /// <summary>
    /// As <see cref="Fastest"/>, but without the program. A solve that would need it ends as
    /// <see cref="SolveStatus.Heuristic"/>.
    /// </summary>
    LocalSearch,
}
