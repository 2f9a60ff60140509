namespace ResearchKit.Notebooks;

public static partial class LiveRuns
{
    /// <summary>
    /// Compares as <c>model.Compare</c> does, and shows a table that grows by each method. An interrupt returns the
    /// methods that had finished.
    /// </summary>
    public static Comparison CompareLive(
        this TwoStageModel model,
        IReadOnlyList<double[]> training,
        IReadOnlyList<double[]> test,
        IEnumerable<Method>? methods = null,
        ComparisonOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        return Watch(options, watched => model.Compare(training, test, methods, watched, Notebook.Cancellation));
    }

    /// <summary>The same, on training data with labels.</summary>
    public static Comparison CompareLive(
        this TwoStageModel model,
        LabelledData training,
        IReadOnlyList<double[]> test,
        IEnumerable<Method>? methods = null,
        ComparisonOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        return Watch(options, watched => model.Compare(training, test, methods, watched, Notebook.Cancellation));
    }

    private static Comparison Watch(ComparisonOptions? options, Func<ComparisonOptions, Comparison> compare)
    {
        // Methods come far apart, so a skipped frame would stay stale for long.
        using var live = new LiveDisplay(TimeSpan.Zero);
        void Show(Comparison soFar)
        {
            options?.Progress?.Invoke(soFar);
            live.Update(() => soFar);
        }

        var comparison = compare((options ?? new ComparisonOptions()) with { Progress = Show });
        live.Update(() => comparison);
        return comparison;
    }
}
