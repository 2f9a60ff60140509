using System.Diagnostics;

namespace ResearchKit.Studies;

/// <summary>The memory that trials record.</summary>
internal static class PeakMemory
{
    /// <summary>The process's peak so far, which bounds that of any one trial.</summary>
    public static double Megabytes()
    {
        using var process = Process.GetCurrentProcess();
        return process.PeakWorkingSet64 / 1e6;
    }
}
