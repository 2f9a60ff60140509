using System.ComponentModel;
using System.Diagnostics;

namespace ResearchKit.Notebooks;

/// <summary>An installed Chromium, Chrome or Edge, run headless with no network. It is never downloaded.</summary>
internal static class Chromium
{
    /// <summary>Names the browser's executable, or <c>none</c> to do without pictures.</summary>
    public const string Variable = "RESEARCHKIT_BROWSER";

    private static readonly string[] Flags =
    [
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-extensions",
        "--no-proxy-server",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        "--enable-unsafe-swiftshader",
        "--dump-dom",
    ];

    /// <summary>The executable, or null when there is none.</summary>
    public static string? Location { get; } =
        Environment.GetEnvironmentVariable(Variable) switch
        {
            "none" => null,
            { Length: > 0 } path => path,
            _ => Executables.Find("chromium", "chromium-browser", "google-chrome", "chrome", "microsoft-edge")
                ?? new[]
                {
                    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
                    "/Applications/Chromium.app/Contents/MacOS/Chromium",
                    Environment.ExpandEnvironmentVariables(@"%ProgramFiles%\Google\Chrome\Application\chrome.exe"),
                    Environment.ExpandEnvironmentVariables(
                        @"%ProgramFiles(x86)%\Microsoft\Edge\Application\msedge.exe"
                    ),
                }.FirstOrDefault(File.Exists),
        };

    /// <summary>
    /// Opens a page. Once it has loaded, the browser prints its HTML, removes its temporary profile and ends.
    /// </summary>
    /// <exception cref="IOException">The browser is missing or cannot be started.</exception>
    public static Process Open(string address, params string[] flags)
    {
        // Chromium refuses to start as root with its sandbox on.
        string[] asRoot = OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
        try
        {
            return Process.Start(
                new ProcessStartInfo(
                    Location ?? throw new IOException("No Chromium was found."),
                    [.. Flags, .. asRoot, .. flags, address]
                )
                {
                    RedirectStandardInput = true,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )!;
        }
        catch (Win32Exception error)
        {
            throw new IOException($"{Location} could not be started. Set {Variable} to a Chromium, or to none.", error);
        }
    }
}
