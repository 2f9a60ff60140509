using System.CommandLine;
using System.Diagnostics;
using ResearchKit.Notebooks;

namespace ResearchKit.Cli;

/// <summary><c>researchkit lab</c>.</summary>
internal static class LabCommand
{
    public const string HowToInstall =
        "Install it with `pip install jupyterlab` or `sudo apt install jupyter-notebook`.";

    public static string? FindJupyter() => Executables.Find("jupyter-lab", "jupyter-notebook");

    public static Command Create(App app)
    {
        var registerOnly = new Option<bool>("--register-only")
        {
            Description = "Write the kernel spec, print the folder to put on JUPYTER_PATH, and stop.",
        };
        var options = new Argument<string[]>("JUPYTER-OPTION")
        {
            Description = "Passed on to Jupyter, such as --no-browser.",
        };
        var command = new Command("lab", "Register the kernel and open Jupyter on the notebooks.")
        {
            registerOnly,
            options,
        };
        command.SetAction(
            (parsed, cancellation) =>
                RunAsync(app, parsed.GetValue(registerOnly), parsed.GetValue(options) ?? [], cancellation)
        );
        return command;
    }

    /// <summary>
    /// Jupyter serves the whole clone, since the notebooks link to the manual, and opens the tour. A user who names a
    /// folder, a file or a start page gets that instead.
    /// </summary>
    internal static string[] WithStartPage(string[] options, string jupyter, Checkout checkout)
    {
        string[] settings = ["notebook-dir", "notebook_dir", "root_dir", "default_url"];
        bool NamesAPlace(string option) =>
            option.StartsWith('-')
                ? settings.Any(option.Contains)
                : Path.Exists(Path.Combine(checkout.Notebooks, option));
        if (options.Any(NamesAPlace))
            return options;

        // Notebook 7 brings jupyter-lab with it, so jupyter-notebook alone is the classic one.
        var startPage =
            Path.GetFileNameWithoutExtension(jupyter) == "jupyter-lab"
                ? "--LabApp.default_url=/lab/tree/notebooks/tour.ipynb"
                : "--NotebookApp.default_url=/tree/notebooks";
        return [$"--notebook-dir={checkout.Root}", startPage, .. options];
    }

    private static async Task<int> RunAsync(
        App app,
        bool registerOnly,
        string[] options,
        CancellationToken cancellation
    )
    {
        var checkout = Checkout.Require(app.WorkingFolder);
        var jupyter = registerOnly
            ? null
            : FindJupyter()
                ?? throw new IOException(
                    $"Jupyter was not found. {HowToInstall} `researchkit reproduce` runs the notebooks without it."
                );
        var data = KernelTool.Register(checkout);
        if (jupyter is null)
        {
            app.Output.WriteLine(data);
            return App.Success;
        }

        // Edits inside the installed tool would be lost with its next update.
        var folder = checkout.IsInstalled ? app.WorkingFolder : Directory.CreateDirectory(checkout.Notebooks).FullName;
        string[] arguments = checkout.IsInstalled ? options : WithStartPage(options, jupyter, checkout);
        var start = new ProcessStartInfo(jupyter, arguments) { WorkingDirectory = folder };
        PutFirst(start, "JUPYTER_PATH", data);
        PutFirst(start, "JUPYTER_CONFIG_PATH", WriteLabSettings(data));
        using var server = ChildProcess.Start(start);
        try
        {
            await server.WaitForExitAsync(cancellation);
            return server.ExitCode == 0 ? App.Success : App.Failure;
        }
        catch (OperationCanceledException)
        {
            // Ctrl+C reaches Jupyter too, which asks before it stops. Left alone, it would outlive this command.
            if (!server.WaitForExit(TimeSpan.FromSeconds(5)))
                server.Kill(entireProcessTree: true);
            return App.Success;
        }
    }

    /// <summary>
    /// Writes two defaults for JupyterLab, and returns their folder. It would show the manual as source, and give up on
    /// a completion after a second, which is less than the compiler needs for its first. The user's own settings win.
    /// </summary>
    private static string WriteLabSettings(string data)
    {
        var config = Path.Combine(data, "config");
        var folder = Directory.CreateDirectory(Path.Combine(config, "labconfig")).FullName;
        var settings = ChartHtml.Resource(typeof(LabCommand).Assembly, "jupyterlab.json");
        File.WriteAllText(Path.Combine(folder, "default_setting_overrides.json"), settings);
        return config;
    }

    private static void PutFirst(ProcessStartInfo start, string searchPath, string folder) =>
        start.Environment[searchPath] = Environment.GetEnvironmentVariable(searchPath) is { Length: > 0 } others
            ? folder + Path.PathSeparator + others
            : folder;
}
