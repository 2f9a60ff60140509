namespace ResearchKit;

internal enum FindingKind
{
    /// <summary>The atoms form a distribution of the class, and their values are Q.</summary>
    Distribution,

    /// <summary>The atoms maximise Q minus the master's prices, one for each group, and form no distribution.</summary>
    Maximisers,

    /// <summary>The atoms can occur and have no feasible recourse.</summary>
    Infeasible,

    /// <summary>
    /// The atoms form a distribution with a positive expected violation, WCEV(F) of Lu and Zeng's (16).
    /// </summary>
    Violation,
}

/// <summary>What an oracle learned about one class at one plan: Value ≤ sup E[Q] ≤ Bound.</summary>
internal sealed record Finding(FindingKind Kind, Atom[] Atoms, double Value, double Bound)
{
    public static Finding None { get; } =
        new(FindingKind.Distribution, [], double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>The selectors z under which the distribution belongs to the set.</summary>
    public double[] Selection { get; init; } = [];

    /// <summary>Scenarios that were generated but got no probability.</summary>
    public Atom[] Unused { get; init; } = [];

    /// <summary>
    /// For a known distribution, block by block the cut of each bundle's conditional mean, if the master takes cuts.
    /// </summary>
    public Cut[]? Cuts { get; init; }

    /// <summary>Whether a search that no proof will follow found it, so that Value has to stand in for Bound.</summary>
    public bool IsLocal { get; init; }

    public bool IsFeasible => Kind is FindingKind.Distribution or FindingKind.Maximisers;

    public static Finding InfeasibleAt(params Atom[] atoms) =>
        new(FindingKind.Infeasible, atoms, double.PositiveInfinity, double.PositiveInfinity);

    /// <summary>The distribution's mean.</summary>
    public double[] Mean() =>
        [
            .. Atoms[0]
                .Scenario.Select(
                    (first, k) => first + Atoms.Sum(atom => atom.Probability * (atom.Scenario[k] - first))
                ),
        ];
}

/// <summary>Computes one class's term sup over P of E_P[Q(x, ξ)] for one plan after another.</summary>
internal interface IOracle : IDisposable
{
    /// <summary>The best that is known about the current plan; still valid after an interruption.</summary>
    Finding Current { get; }

    /// <summary>Turns to a new plan.</summary>
    void Begin(RecourseFunction function, MasterAdvice advice);

    /// <summary>Improves <see cref="Current"/>. Unless asked to prove, it may leave the bound infinite.</summary>
    Finding Assess(Tolerance tolerance, bool prove);
}

/// <summary>What the master can tell an oracle about a class.</summary>
/// <param name="Scenarios">The scenarios that it holds for their cost.</param>
/// <param name="ViolationScenarios">The scenarios that it holds for feasibility.</param>
/// <param name="Multipliers">Its multipliers β of the ambiguity set's conditions, if it has any yet.</param>
/// <param name="BundleCount">Into how many cuts it wants a known distribution summed; 0 for none.</param>
internal sealed record MasterAdvice(
    IReadOnlyList<Atom> Scenarios,
    IReadOnlyList<Atom> ViolationScenarios,
    double[]? Multipliers = null,
    int BundleCount = 0
)
{
    public static MasterAdvice None { get; } = new([], []);
}
