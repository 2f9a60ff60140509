using System.Text;

namespace ResearchKit.Notebooks;

/// <summary>Has the browser print an SVG picture on one page of exactly its size.</summary>
internal static class PdfPage
{
    /// <summary>
    /// The browser's files lie <paramref name="beside"/> the one being saved, since a confined browser, such as
    /// Ubuntu's, has a temporary folder of its own.
    /// </summary>
    /// <exception cref="IOException">The browser could not be started, hung, or printed nothing.</exception>
    public static byte[] Of(byte[] svg, int width, int height, string beside)
    {
        var parent = Path.GetDirectoryName(Path.GetFullPath(beside))!;
        var folder = Directory.CreateDirectory(Path.Combine(parent, $"{Guid.NewGuid():N}.partial")).FullName;
        try
        {
            var (page, pdf) = (Path.Combine(folder, "chart.html"), Path.Combine(folder, "chart.pdf"));
            File.WriteAllText(page, Html(Encoding.UTF8.GetString(svg), width, height));
            var lastWords = Print(page, pdf);
            return File.Exists(pdf)
                ? File.ReadAllBytes(pdf)
                : throw new IOException($"{Chromium.Location} printed no PDF. {lastWords}");
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    // A fixed position keeps a rounded page size from spilling onto a second page.
    private static string Html(string svg, int width, int height) =>
        $$"""
            <!doctype html><meta charset="utf-8"><title>Chart</title>
            <style>
            @page { size: {{width}}px {{height}}px; margin: 0 }
            body > svg { position: fixed; top: 0; left: 0 }
            </style>
            <body>{{svg}}
            """;

    /// <summary>Returns the browser's last line of complaint.</summary>
    private static string Print(string page, string pdf)
    {
        var address = new UriBuilder(Uri.UriSchemeFile, "") { Path = page.Replace("%", "%25") }
            .Uri
            .AbsoluteUri;
        using var browser = Chromium.Open(address, $"--print-to-pdf={pdf}", "--no-pdf-header-footer");
        _ = browser.StandardOutput.ReadToEndAsync();
        var errors = browser.StandardError.ReadToEndAsync();
        if (!browser.WaitForExit(TimeSpan.FromMinutes(2)))
        {
            browser.Kill(entireProcessTree: true);
            throw new IOException($"{Chromium.Location} did not print the chart within two minutes.");
        }

        return errors.Wait(TimeSpan.FromSeconds(2)) ? errors.Result.Trim().Split('\n')[^1] : "";
    }
}
