using System.Text.Json.Nodes;
using ResearchKit.Notebooks;

namespace ResearchKit.Cli;

/// <summary>The pinned .NET Interactive tool, and the kernel spec through which Jupyter starts it.</summary>
internal static class KernelTool
{
    /// <summary>The name that every .NET C# notebook asks Jupyter for.</summary>
    public const string SpecName = ".net-csharp";

    private static readonly string Spec = ChartHtml.Resource(typeof(KernelTool).Assembly, "kernel.json");

    /// <summary>The variables that the kernel runs with.</summary>
    public static IEnumerable<(string Name, string? Value)> Variables =>
        JsonNode.Parse(Spec)!["env"]!.AsObject().Select(variable => (variable.Key, (string?)variable.Value));

    public static async Task RestoreAsync(Checkout checkout, CancellationToken cancellation)
    {
        if (await VersionAsync(checkout, cancellation) is not null) return;
        var (succeeded, output) = await ChildProcess.RunAsync("dotnet", ["tool", "restore"], checkout.Root, cancellation);
        if (!succeeded) throw new IOException($"The notebook kernel could not be restored from NuGet:\n{output}");
    }

    /// <summary>The kernel's version, or null when it has not been restored.</summary>
    public static async Task<string?> VersionAsync(Checkout checkout, CancellationToken cancellation)
    {
        var (succeeded, output) = await ChildProcess.RunAsync("dotnet", ["tool", "run", "dotnet-interactive", "--", "--version"], checkout.Root, cancellation);
        return succeeded ? output.Split('\n')[^1].Split('+')[0] : null;
    }

    /// <summary>
    /// Writes the kernel spec, with the plotly.js that Jupyter serves to charts, and returns the folder to put on JUPYTER_PATH.
    /// It lies in the checkout, so that a user's own .NET kernel is left alone.
    /// </summary>
    public static string Register(Checkout checkout)
    {
        var data = Path.Combine(checkout.Root, "out", "jupyter");
        var folder = Directory.CreateDirectory(Path.Combine(data, "kernels", SpecName)).FullName;
        File.WriteAllText(Path.Combine(folder, "kernel.json"), Spec);
        File.WriteAllText(Path.Combine(folder, "plotly.min.js"), ChartHtml.PlotlyJs);
        return data;
    }
}
