namespace ResearchKit;

/// <summary>How the master problem bounds the recourse cost from below.</summary>
public enum Master
{
    /// <summary>
    /// A search if the first stage is finite and the model has an evaluator. Otherwise a <see cref="Tree"/> if it is
    /// whole numbers, not all binary, and the problem suits one. Otherwise the solver's own program, with rounds on its
    /// linear relaxation if it has many integers. That program holds replicas while they are few, and beyond that cuts
    /// with one replica at the mean of each distribution.
    /// </summary>
    Automatic,

    /// <summary>A copy of the recourse problem for each scenario found: column-and-constraint generation.</summary>
    Replicas,

    /// <summary>One Benders cut for each scenario found.</summary>
    Cuts,

    /// <summary>
    /// A best-first search over all plans of a bounded integer first stage, ranked by the distributions found.
    /// </summary>
    Search,

    /// <summary>A replica for every scenario or vertex from the start: the extensive form.</summary>
    Extensive,

    /// <summary>
    /// Replicas under one η for all classes, with one row an iteration: Ning and You's (MP). Every class must be a
    /// worst case.
    /// </summary>
    JointReplicas,

    /// <summary>
    /// Branch and cut in one tree for a first stage of whole numbers: a cut for each distribution found, and replicas
    /// only at the mean and for feasibility.
    /// </summary>
    Tree,
}
