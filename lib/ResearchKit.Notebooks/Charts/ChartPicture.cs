namespace ResearchKit.Notebooks;

/// <summary>Draws a chart as a picture, for files and for readers that run no scripts.</summary>
internal static class ChartPicture
{
    private static readonly Lock Gate = new();

    // A browser takes seconds to start and a tenth of one to draw, so one serves the whole process.
    private static DrawingPage? page;

    /// <summary>
    /// The picture of a figure from <see cref="ChartHtml.Json"/>, or null when there is no browser or it fails.
    /// </summary>
    public static byte[]? TryDraw(string figure, Action<string> warn)
    {
        if (Chromium.Location is null)
            return null;
        try
        {
            return Draw(figure, "png", scale: 1.5);
        }
        catch (IOException error)
        {
            warn($"No picture of this chart: {error.Message}");
            return null;
        }
    }

    /// <inheritdoc cref="DrawingPage.Draw"/>
    public static byte[] Draw(string figure, string format, double scale)
    {
        lock (Gate)
        {
            while (true)
            {
                var isFresh = page is null;
                try
                {
                    return (page ??= new DrawingPage()).Draw(figure, format, scale);
                }
                catch (Exception error) when (error is IOException or System.Net.HttpListenerException)
                {
                    page?.Dispose();
                    page = null;
                    // Interrupting a kernel ends its browser too, so an old one's failure earns a second try.
                    if (isFresh)
                        throw new IOException(error.Message, error);
                }
            }
        }
    }
}
