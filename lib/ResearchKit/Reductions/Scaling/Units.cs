namespace ResearchKit;

/// <summary>Units are powers of two, so that changing them rounds nothing.</summary>
internal static class Units
{
    // A value of about this size is far above the solvers' tolerances, and its rounding errors far below them.
    public const double TypicalSize = 16;

    // A size beyond these is more likely rounding dust, or a stand-in for infinity.
    private const double LeastSize = 1e-9;
    private const double MostSize = 1e13;
    private const double LeastModerateSize = 1.0 / 32;
    private const double MostModerateSize = 131_072;

    // In a unit that suits one number, another so many times smaller comes near the solvers' tolerances.
    private const double LeastDwarfingRatio = 1e4;

    /// <summary>The unit in which a value of some size is typical; 1 for a size of zero.</summary>
    public static double For(double size) =>
        size == 0 ? 1 : Math.ScaleB(1, (int)Math.Round(Math.Log2(Math.Clamp(size, LeastSize, MostSize) / TypicalSize)));

    public static bool IsModerate(double size) => size is 0 or (>= LeastModerateSize and <= MostModerateSize);

    public static bool IsLarge(double size) => size > MostModerateSize;

    /// <summary>Whether a unit that suits the first size would all but hide the second.</summary>
    public static bool Dwarfs(double size, double other) => size > LeastDwarfingRatio * other;
}
