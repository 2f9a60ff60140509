namespace ResearchKit;

/// <summary>A class with one known distribution.</summary>
internal sealed record KnownClass(double Probability, Atom[] Atoms) : ScenarioClass(Probability)
{
    public override int Dimension => Atoms[0].Scenario.Length;

    public override bool[] Varies { get; } =
    [.. Atoms[0].Scenario.Select((value, k) => Atoms.Any(atom => atom.Scenario[k] != value))];
}
