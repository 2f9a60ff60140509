using ResearchKit.Notebooks;

namespace ResearchKit.Studies.Brenner;

/// <summary>Follows an experiment through its parts.</summary>
internal static class Progress
{
    /// <summary>
    /// Computes a lazy sequence, and counts its items in a notebook's cell. Cancelling returns those that are finished,
    /// and throws if there are none.
    /// </summary>
    public static List<T> Finished<T>(IEnumerable<T> parts, int count, string noun, CancellationToken cancellation)
    {
        using var live = new LiveDisplay(TimeSpan.Zero);
        List<T> finished = [];
        void Show(string start) => live.Update(() => $"{start} {finished.Count} of {Words.Count(count, noun)}.");
        Show("Finished");
        try
        {
            foreach (var part in parts)
            {
                cancellation.ThrowIfCancellationRequested();
                finished.Add(part);
                Show("Finished");
            }
        }
        catch (OperationCanceledException) when (finished.Count > 0)
        {
            Show("Interrupted after");
        }

        return finished;
    }
}
