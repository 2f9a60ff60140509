using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;

namespace ResearchKit.Notebooks;

/// <summary>
/// A page in a headless browser that asks this process for figures, over loopback at a secret path, and posts back
/// pictures. The page never finishes loading, because one of its requests is never answered. When this process ends,
/// however it ends, that request fails, the page loads and the browser quits: none is left behind.
/// </summary>
internal sealed class DrawingPage : IDisposable
{
    private const string PngPrefix = "data:image/png;base64,",
        SvgPrefix = "data:image/svg+xml,";

    private readonly HttpListener server = new();
    private readonly Process browser;
    private readonly Task<string> errors;
    private HttpListenerResponse? waiting;

    public DrawingPage()
    {
        var address = $"http://127.0.0.1:{FreePort()}/{RandomNumberGenerator.GetHexString(32)}/";
        server.Prefixes.Add(address);
        server.Start();
        try
        {
            browser = Chromium.Open(address);
        }
        catch (IOException)
        {
            server.Close();
            throw;
        }
        errors = browser.StandardError.ReadToEndAsync();
    }

    private static string Html =>
        $$"""
            <!doctype html><meta charset="utf-8"><body><img src="hold"><script>{{ChartHtml.PlotlyJs}}</script><script>
            (async () => {
              for (let body = ""; ; ) {
                const { figure, format, scale } = await (await fetch("next", { method: "POST", body })).json();
                const size = {
                  width: figure.layout?.width ?? {{HouseStyle.Width}},
                  height: figure.layout?.height ?? {{HouseStyle.Height}},
                };
                body = await Plotly.toImage(figure, { format, scale, ...size }).catch(String);
              }
            })();
            </script>
            """;

    /// <summary>The file of a figure in the format <c>png</c> or <c>svg</c>.</summary>
    /// <exception cref="IOException">The browser ended or hung, or plotly.js refused the figure.</exception>
    public byte[] Draw(string figure, string format, double scale)
    {
        if (waiting is null)
            AwaitPost();
        FormattableString order = $$"""{ "figure": {{figure}}, "format": "{{format}}", "scale": {{scale}} }""";
        Answer(waiting!, "application/json", FormattableString.Invariant(order));
        var reply = AwaitPost();
        if (reply.StartsWith(SvgPrefix, StringComparison.Ordinal))
            return Encoding.UTF8.GetBytes(Uri.UnescapeDataString(reply[SvgPrefix.Length..]));
        return reply.StartsWith(PngPrefix, StringComparison.Ordinal)
            ? Convert.FromBase64String(reply[PngPrefix.Length..])
            : throw new IOException($"plotly.js could not draw it offline. {reply}");
    }

    public void Dispose()
    {
        server.Close();
        if (!browser.WaitForExit(TimeSpan.FromSeconds(2)))
            browser.Kill(entireProcessTree: true);
        browser.Dispose();
    }

    private string AwaitPost()
    {
        while (true)
        {
            var next = server.GetContextAsync();
            switch (Task.WaitAny([next, errors], TimeSpan.FromMinutes(1)))
            {
                case 1:
                    throw new IOException($"{Chromium.Location} ended. {errors.Result.Trim().Split('\n')[^1]}");
                case -1:
                    throw new IOException($"{Chromium.Location} did not answer within a minute.");
            }
            var (request, response) = (next.Result.Request, next.Result.Response);
            switch (request.Url!.Segments[^1])
            {
                case "hold":
                    break;
                case "next":
                    waiting = response;
                    using (var body = new StreamReader(request.InputStream))
                        return body.ReadToEnd();
                default:
                    Answer(response, "text/html", Html);
                    break;
            }
        }
    }

    private static void Answer(HttpListenerResponse response, string type, string text)
    {
        response.ContentType = type;
        response.Close(Encoding.UTF8.GetBytes(text), willBlock: true);
    }

    private static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }
}
