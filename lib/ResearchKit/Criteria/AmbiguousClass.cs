namespace ResearchKit;

/// <summary>A class whose distribution the adversary picks from an ambiguity set.</summary>
internal sealed record AmbiguousClass(double Probability, AmbiguitySet Set) : ScenarioClass(Probability)
{
    public override int Dimension => Set.Support.Dimension;

    public override bool[] Varies => Set.Support.Varies;

    public override Finding Start => Set.Member;

    public override IEnumerable<double> Extremes => Set.Support.Least.Concat(Set.Support.Most);

    public override IEnumerable<double> LikelyExtremes => LikelyRange.Of(Set);

    public override bool ContainsMeans => !Set.Support.IsDiscrete;

    public override TwoStageModel? Model => Set.Model;

    /// <summary>Whether the set has no conditions, so that the term is the worst single scenario.</summary>
    public bool IsWorstCase => Set.Rows.Length == 0;

    public override double[] AdmissibleUnits(double[] wanted) => Set.AdmissibleUnits(wanted);

    public override ScenarioClass WithValuesIn(double[] units) => this with { Set = Set.WithValuesIn(units) };
}
