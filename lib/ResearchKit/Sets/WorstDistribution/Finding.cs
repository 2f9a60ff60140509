namespace ResearchKit;

/// <summary>What an oracle learned about one class at one plan: Value ≤ sup E[Q] − Penalty ≤ Bound.</summary>
internal sealed record Finding(FindingKind Kind, Atom[] Atoms, double Value, double Bound)
{
    public static Finding None { get; } =
        new(FindingKind.Distribution, [], double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>What the class subtracts from the expectation under this distribution, for every plan.</summary>
    public double Penalty { get; init; }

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

    public double[][] Scenarios() => Array.ConvertAll(Atoms, atom => atom.Scenario);

    /// <summary>The distribution's mean. Summing offsets from one scenario keeps a fixed coordinate exact.</summary>
    public double[] Mean() =>
        [
            .. Atoms[0]
                .Scenario.Select(
                    (first, k) => first + Atoms.Sum(atom => atom.Probability * (atom.Scenario[k] - first))
                ),
        ];
}
