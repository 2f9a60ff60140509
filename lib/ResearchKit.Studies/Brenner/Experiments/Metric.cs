namespace ResearchKit.Studies.Brenner;

/// <summary>One of the four measures of Appendix A.3, under its name in Tables 3 to 5.</summary>
internal sealed record Metric(string Name, Func<GenerativeMetrics, double> Of)
{
    public static Metric Precision { get; } = new("precision", metrics => metrics.Precision);

    public static Metric Density { get; } = new("density", metrics => metrics.Density);

    public static Metric Recall { get; } = new("recall", metrics => metrics.Recall);

    public static Metric Coverage { get; } = new("coverage", metrics => metrics.Coverage);
}
