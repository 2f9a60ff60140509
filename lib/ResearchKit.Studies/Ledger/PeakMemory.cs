using System.Diagnostics;

namespace ResearchKit.Studies;

/// <summary>The memory that trials record.</summary>
internal static class PeakMemory
{
    private const int SampleMilliseconds = 50;

    /// <summary>The process's peak so far, which bounds that of any one trial.</summary>
    public static double Megabytes()
    {
        using var process = Process.GetCurrentProcess();
        return process.PeakWorkingSet64 / 1e6;
    }

    /// <summary>
    /// The most that the process holds while something runs, sampled after earlier garbage has been given back.
    /// </summary>
    public static (T Result, double Megabytes) During<T>(Func<T> compute)
    {
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        var (result, most) = (Task.Run(compute), Environment.WorkingSet);
        while (Task.WaitAny([result], SampleMilliseconds) < 0)
            most = Math.Max(most, Environment.WorkingSet);
        return (result.GetAwaiter().GetResult(), Math.Max(most, Environment.WorkingSet) / 1e6);
    }
}
