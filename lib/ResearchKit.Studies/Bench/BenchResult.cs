using System.Diagnostics;

namespace ResearchKit.Studies;

/// <summary>A row of <c>bench.csv</c>.</summary>
/// <param name="Case">The case.</param>
/// <param name="DefaultSeconds">The default's time, building the model included.</param>
/// <param name="PublishedSeconds">The published algorithm's, or the limit.</param>
/// <param name="IsPublishedFinished">Whether that closed within the limit.</param>
/// <param name="PeakMegabytes">The most that the process held while the default ran.</param>
internal sealed record BenchResult(
    string Case,
    double DefaultSeconds,
    double PublishedSeconds,
    bool IsPublishedFinished,
    double PeakMegabytes
)
{
    public double Speedup() => PublishedSeconds / DefaultSeconds;
}
