using System.CommandLine;
using System.Runtime.InteropServices;
using ResearchKit.Learning;
using ResearchKit.Notebooks;
using ResearchKit.Studies;

namespace ResearchKit.Cli;

/// <summary><c>researchkit doctor</c>. It fails only for what is broken, not for what is optional and absent.</summary>
internal static class DoctorCommand
{
    private const string Ok = "ok",
        Absent = "absent",
        Broken = "BROKEN";

    public static Command Create(App app)
    {
        var command = new Command(
            "doctor",
            "Show the solvers, Torch device, kernel, browser and data found, and how to mend what is missing."
        );
        command.SetAction(
            async (_, cancellation) =>
            {
                Finding[] findings =
                [
                    new(
                        ".NET",
                        Ok,
                        $"{Environment.Version} on {RuntimeInformation.RuntimeIdentifier}, "
                            + $"{Environment.ProcessorCount} cores"
                    ),
                    Native(Solver.Highs.Name, DescribeHighs),
                    Native(Solver.Scip.Name, () => Solver.Scip.Version),
                    Native(Solver.Gurobi.Name, ((GurobiSolver)Solver.Gurobi).Describe),
                    Native("Torch", TorchRuntime.Describe),
                    await KernelAsync(app, cancellation),
                    LabCommand.FindJupyter() is { } jupyter
                        ? new("Jupyter", Ok, jupyter)
                        : new("Jupyter", Absent, $"Only `lab` needs it. {LabCommand.HowToInstall}"),
                    Browser(),
                    .. Data(app),
                ];
                foreach (var finding in findings)
                    app.Output.WriteLine($"{finding.Name, -9}{finding.State, -8}{finding.Detail}");
                return findings.Any(finding => finding.State == Broken) ? App.Failure : App.Success;
            }
        );
        return command;
    }

    private static string DescribeHighs()
    {
        var version = Solver.Highs.Version;
        var found = $"{version} at {NativeLibraries.HighsFile}";
        return HighsLibrary.WarningAbout(version) is { } warning ? $"{found}. Warning: {warning}" : found;
    }

    private static Finding Native(string name, Func<string> describe)
    {
        try
        {
            return new(name, Ok, describe());
        }
        catch (Exception error) when (error is GurobiAbsentException or GurobiLicenceException)
        {
            return new(name, Absent, error.Message);
        }
        catch (Exception error)
        {
            // However the library fails to load, the other findings are still wanted.
            return new(name, Broken, error.GetBaseException().Message);
        }
    }

    private static async Task<Finding> KernelAsync(App app, CancellationToken cancellation)
    {
        try
        {
            using var kernel = new KernelProcess(app.WorkingFolder);
            var (_, reply) = await kernel.SubmitAsync("1 + 1", cancellation).LastAsync(cancellation);
            return (string?)reply["status"] == "ok"
                ? new("Kernel", Ok, KernelTool.Program)
                : new("Kernel", Broken, $"It cannot run a cell: {reply["evalue"]}");
        }
        catch (IOException error)
        {
            return new("Kernel", Broken, error.Message);
        }
    }

    private static Finding Browser()
    {
        if (Chromium.Location is null)
            return new(
                "Browser",
                Absent,
                $"Only pictures of charts need it. Install Chromium, Chrome or Edge, or set {Chromium.Variable} to one."
            );
        string? problem = null;
        ChartPicture.TryDraw(ChartHtml.Json(Charts.Lines("x", "y", [new Series("Test", [1, 2])])), warning =>
            problem = warning
        );
        return problem is null ? new("Browser", Ok, Chromium.Location) : new("Browser", Broken, problem);
    }

    private static IEnumerable<Finding> Data(App app) =>
        Environment.GetEnvironmentVariable(PublicDataset.Variable) is { Length: > 0 } named && !Directory.Exists(named)
            ?
            [
                new(
                    "Data",
                    Broken,
                    $"{PublicDataset.Variable} names {named}, which is not a folder. Correct or unset it."
                ),
            ]
            : app.PublicData.Select(dataset => new Finding(
                "Data",
                dataset.Find(app.DataRoots) is not { } folder ? Absent
                    : dataset.CountIn(folder) == dataset.Files.Count ? Ok
                    : Broken,
                $"{dataset.Name}: {DataCommand.State(dataset, app)}"
            ));

    private sealed record Finding(string Name, string State, string Detail);
}
