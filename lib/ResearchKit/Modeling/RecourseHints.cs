namespace ResearchKit;

/// <summary>
/// Facts about a model's recourse that no solver can see, and that make the default algorithm much faster. The proof
/// of optimality rests on them, so test them by solving a small instance with and without.
/// </summary>
public sealed record RecourseHints
{
    /// <summary>
    /// A closed form or a special algorithm for the recourse. Given a plan (its values in the order of declaration),
    /// it returns the optimal sum of the objective's terms that hold a recourse variable or an uncertain value, or the
    /// worst infinity where the recourse is infeasible. It may be called from several threads, but each function that
    /// it returns stays on one at a time. Its values at the final worst case are checked against the LP.
    /// </summary>
    public Func<IReadOnlyList<double>, RecourseEvaluator>? Evaluator { get; init; }

    /// <summary>
    /// Like <see cref="Evaluator"/>, but cheaper and allowed to err on the good side: the value of a relaxation of the
    /// recourse. A search over plans screens them with it, and evaluates only those that survive.
    /// </summary>
    public Func<IReadOnlyList<double>, RecourseEvaluator>? Relaxation { get; init; }

    /// <summary>
    /// States that, for every plan, the recourse cost is supermodular in ξ and stays feasible when ξ falls, as a
    /// transportation cost does in its demands. The worst case over a box then takes polynomially many evaluations.
    /// </summary>
    public bool IsSupermodular { get; init; }
}
