using System.Text.Json;
using System.Text.Json.Nodes;
using ResearchKit.Notebooks;

namespace ResearchKit.Cli;

/// <summary>
/// The pinned .NET Interactive tool, and the kernel spec through which Jupyter starts it. The spec's port range 0-0
/// leaves the HTTP port to the system: with the default range, kernels that start together all find 2048 free.
/// </summary>
internal static class KernelTool
{
    /// <summary>The name that every .NET C# notebook asks Jupyter for.</summary>
    public const string SpecName = ".net-csharp";

    private const string Package = "microsoft.dotnet-interactive";
    private const string ToolRun = "\"tool\", \"run\", \"dotnet-interactive\", \"--\"";

    private static readonly string Spec = ChartHtml.Resource(typeof(KernelTool).Assembly, "kernel.json");

    /// <summary>The variables that the kernel runs with.</summary>
    public static IEnumerable<(string Name, string? Value)> Variables =>
        JsonNode.Parse(Spec)!["env"]!.AsObject().Select(variable => (variable.Key, (string?)variable.Value));

    public static async Task RestoreAsync(Checkout checkout, CancellationToken cancellation)
    {
        if (await VersionAsync(checkout, cancellation) is not null)
            return;
        var (succeeded, output) = await ChildProcess.RunAsync(
            "dotnet",
            ["tool", "restore"],
            checkout.Root,
            cancellation
        );
        if (!succeeded)
            throw new IOException($"The notebook kernel could not be restored from NuGet:\n{output}");
    }

    /// <summary>The kernel's version, or null when it has not been restored.</summary>
    public static async Task<string?> VersionAsync(Checkout checkout, CancellationToken cancellation)
    {
        var (succeeded, output) = await ChildProcess.RunAsync(
            "dotnet",
            ["tool", "run", "dotnet-interactive", "--", "--version"],
            checkout.Root,
            cancellation
        );
        return succeeded ? output.Split('\n')[^1].Split('+')[0] : null;
    }

    /// <summary>
    /// Writes the kernel spec, with the plotly.js that Jupyter serves to charts, and returns the folder to put on
    /// JUPYTER_PATH. It lies in the checkout, or for the installed tool in the user's cache, so that a user's own .NET
    /// kernel is left alone.
    /// </summary>
    public static string Register(Checkout checkout)
    {
        var data = Path.Combine(
            checkout.IsInstalled ? UserCache.Folder : Path.Combine(checkout.Root, "out"),
            "jupyter"
        );
        var folder = Directory.CreateDirectory(Path.Combine(data, "kernels", SpecName)).FullName;
        // Jupyter starts a kernel in its notebook's folder, from which `dotnet tool run` may find no manifest.
        File.WriteAllText(
            Path.Combine(folder, "kernel.json"),
            RestoredProgram(checkout) is { } program ? Spec.Replace(ToolRun, JsonSerializer.Serialize(program)) : Spec
        );
        File.WriteAllText(Path.Combine(folder, "plotly.min.js"), ChartHtml.PlotlyJs);
        return data;
    }

    /// <summary>
    /// The pinned kernel's assembly, from the SDK's record of restored tools; null if that does not tell.
    /// </summary>
    private static string? RestoredProgram(Checkout checkout)
    {
        var manifest = Path.Combine(checkout.Root, checkout.IsInstalled ? "" : ".config", "dotnet-tools.json");
        var home = Environment.GetEnvironmentVariable("DOTNET_CLI_HOME") is { Length: > 0 } named
            ? named
            : Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        try
        {
            var version = (string?)JsonNode.Parse(File.ReadAllText(manifest))?["tools"]?[Package]?["version"];
            return JsonNode
                .Parse(File.ReadAllText(Path.Combine(home, ".dotnet", "toolResolverCache", "1", Package)))
                ?.AsArray()
                .Where(tool => (string?)tool?["Version"] == version)
                .Select(tool => (string?)tool?["PathToExecutable"])
                .FirstOrDefault(File.Exists);
        }
        catch (Exception error) when (error is IOException or JsonException or InvalidOperationException)
        {
            return null;
        }
    }
}
