namespace ResearchKit;

/// <summary>A class whose distribution the adversary picks from a family.</summary>
internal sealed record AmbiguousClass(double Probability, AmbiguitySet Set) : ScenarioClass(Probability)
{
    public override int Dimension => Set.Support.Dimension;

    public override bool[] Varies => Set.Support.Varies;
}
