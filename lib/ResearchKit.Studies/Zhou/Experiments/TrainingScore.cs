using ResearchKit.Learning;

namespace ResearchKit.Studies.Zhou;

/// <summary>How good the generator is after some epochs, on held-out subproblems: a point of Figures 6 and 7.</summary>
public sealed class TrainingScore
{
    internal TrainingScore(ScenarioGenerator generator, ExampleImages images, SeedRun seeded, SeedRun unseeded)
    {
        Epoch = generator.History.Count;
        FrechetDistance = images.Distance(generator);
        DistanceOfRealImages = images.DistanceOfRealImages;
        WrongPixelsPercent = images.WrongPixelsOf(generator);
        (Seeded, Unseeded) = (seeded, unseeded);
    }

    /// <summary>The epochs trained.</summary>
    public int Epoch { get; }

    /// <summary>The distance between generated and real images, which stands in for FID.</summary>
    public double FrechetDistance { get; }

    /// <summary>The share of a generated image's pixels that differ from a real one's.</summary>
    public double WrongPixelsPercent { get; }

    /// <summary>The share of Algorithm 1's pricing MILPs that the generator's seeds save.</summary>
    public double ProgramsSavedPercent => 100 * (1 - (Seeded.Programs / Unseeded.Programs));

    /// <summary>The time that they save on one subproblem. It is negative if they cost more than they save.</summary>
    public double SecondsSaved => Unseeded.Seconds - Seeded.Seconds;

    internal double TimeSavedPercent => 100 * SecondsSaved / Unseeded.Seconds;

    internal double DistanceOfRealImages { get; }

    internal SeedRun Seeded { get; }

    internal SeedRun Unseeded { get; }
}
