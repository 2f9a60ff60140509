namespace ResearchKit;

/// <summary>A class with one known distribution.</summary>
internal sealed record KnownClass(double Probability, Atom[] Atoms) : ScenarioClass(Probability)
{
    public override int Dimension => Atoms[0].Scenario.Length;

    public override bool[] Varies { get; } =
    [.. Atoms[0].Scenario.Select((value, k) => Atoms.Any(atom => atom.Scenario[k] != value))];

    public override Finding Start => Finding.None with { Atoms = Atoms };

    public override IEnumerable<double> Extremes => Atoms.SelectMany(atom => atom.Scenario);

    public override bool IsListed => true;

    public override bool WeighsEveryScenario => true;

    public static KnownClass Uniform(IReadOnlyList<double[]> scenarios) =>
        new(1, [.. scenarios.Select(scenario => new Atom(scenario, 0, 1.0 / scenarios.Count))]);

    public override double[] AdmissibleUnits(double[] wanted) => wanted;

    public override KnownClass WithValuesIn(double[] units) =>
        SetUnits.AreOnes(units) ? this : this with { Atoms = SetUnits.Divide(Atoms, units) };
}
