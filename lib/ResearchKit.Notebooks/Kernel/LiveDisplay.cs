using System.Diagnostics;

namespace ResearchKit.Notebooks;

/// <summary>
/// One output of a cell that is redrawn while the cell runs: a chart, a table, text or any other value. Disposing of it
/// shows the last update. Outside a notebook it shows nothing.
/// </summary>
public sealed class LiveDisplay : IDisposable
{
    private readonly Lock gate = new();
    private readonly Action<object, bool>? show;
    private readonly TimeSpan interval;
    private Func<object>? latest;
    private long? drawnAt;
    private bool disposed;

    /// <summary>
    /// Makes a display that redraws at most once an <paramref name="interval"/>, by default half a second.
    /// </summary>
    public LiveDisplay(TimeSpan? interval = null)
        : this(Notebook.IsActive ? InCell() : null, interval ?? TimeSpan.FromSeconds(0.5)) { }

    internal LiveDisplay(Action<object, bool>? show, TimeSpan interval) =>
        (this.show, this.interval) = (show, interval);

    /// <summary>
    /// Offers new content. <paramref name="render"/> is called only when a redraw is due, so updates are cheap.
    /// </summary>
    public void Update(Func<object> render)
    {
        ArgumentNullException.ThrowIfNull(render);
        lock (gate)
        {
            ObjectDisposedException.ThrowIf(disposed, this);
            latest = render;
            if (drawnAt is { } then && Stopwatch.GetElapsedTime(then) < interval)
                return;
            show?.Invoke(render(), false);
            drawnAt = Stopwatch.GetTimestamp();
        }
    }

    /// <summary>Shows the last update; a chart gets its static picture now.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            if (disposed)
                return;
            disposed = true;
            if (latest is not null)
                show?.Invoke(latest(), true);
        }
    }

    private static Action<object, bool> InCell() => new CellOutput().Show;
}
