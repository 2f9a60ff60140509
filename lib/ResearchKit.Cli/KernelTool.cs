using System.Text.Json;
using ResearchKit.Notebooks;

namespace ResearchKit.Cli;

/// <summary>The kernel that is built with this command, and the kernel spec through which Jupyter starts it.</summary>
internal static class KernelTool
{
    /// <summary>The name that every .NET C# notebook asks Jupyter for.</summary>
    public const string SpecName = ".net-csharp";

    /// <summary>The kernel's assembly. It has its own folder, apart from the library's dependencies.</summary>
    /// <exception cref="IOException">It is missing.</exception>
    public static string Program
    {
        get
        {
            var program = Path.Combine(AppContext.BaseDirectory, "kernel", "ResearchKit.Kernel.dll");
            return File.Exists(program)
                ? program
                : throw new IOException($"The kernel {program} is missing. Build or install researchkit again.");
        }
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
        var spec = ChartHtml.Resource(typeof(KernelTool).Assembly, "kernel.json");
        File.WriteAllText(
            Path.Combine(folder, "kernel.json"),
            spec.Replace("\"{program}\"", JsonSerializer.Serialize(Program))
        );
        File.WriteAllText(Path.Combine(folder, "plotly.min.js"), ChartHtml.PlotlyJs);
        return data;
    }
}
