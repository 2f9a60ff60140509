namespace ResearchKit;

internal enum MomentKind
{
    Linear,
    Absolute,
    Square,

    /// <summary>The Euclidean distance from a centre.</summary>
    Distance,
}
