using System.CommandLine;
using System.Diagnostics;
using ResearchKit.Notebooks;
using ResearchKit.Studies;

namespace ResearchKit.Cli;

/// <summary><c>researchkit reproduce</c>.</summary>
internal static class ReproduceCommand
{
    public static Command Create(App app)
    {
        var names = new Argument<string[]>("NOTEBOOK")
        {
            Description = "A notebook or a folder of them, by path or by name under notebooks/. [default: all]",
        };
        var output = new Option<string>("--out")
        {
            Description = "The folder for the notebooks, pictures and index.html. [default: out]",
            HelpName = "DIR",
        };
        var publish = new Option<bool>("--publish")
        {
            Description = "Also rewrite the notebooks themselves with their new outputs.",
        };
        var command = new Command("reproduce", "Execute the notebooks and write an offline report.")
        {
            names,
            output,
            publish,
        };
        command.SetAction(
            (parsed, cancellation) =>
                RunAsync(
                    app,
                    parsed.GetValue(names) ?? [],
                    app.OutputFolder(parsed.GetValue(output)),
                    parsed.GetValue(publish),
                    cancellation
                )
        );
        return command;
    }

    private static async Task<int> RunAsync(
        App app,
        string[] names,
        string output,
        bool publish,
        CancellationToken cancellation
    )
    {
        var checkout = Checkout.Require(app.WorkingFolder);
        var notebooks = Select(names, app.WorkingFolder, checkout, output);
        if (publish && checkout.IsInstalled && notebooks.Any(notebook => Checkout.Holds(checkout.Root, notebook.Path)))
            throw new UsageException(
                "--publish would rewrite the installed tool's own notebooks. "
                    + "Change to a clone of ResearchKit, or name notebooks of your own."
            );
        if (publish && Chromium.Location is null)
            throw new UsageException("--publish needs a Chromium for the pictures. See `researchkit doctor`.");
        if (Chromium.Location is null)
            app.Error.WriteLine(
                "No Chromium was found, so there will be no pictures. The report's charts do not need one."
            );
        Directory.CreateDirectory(output);
        await KernelTool.RestoreAsync(checkout, cancellation);

        var runs = new List<NotebookRun>();
        foreach (var notebook in notebooks)
        {
            app.Error.WriteLine($"Running {notebook.Name}");
            var clock = Stopwatch.StartNew();
            var failure = await NotebookExecutor.ExecuteAsync(notebook, checkout, cancellation);
            var run = new NotebookRun(notebook, clock.Elapsed, failure);
            runs.Add(run);
            app.Output.WriteLine($"{notebook.Name}: {run.Summary}");
            if (failure is not null)
                app.Error.WriteLine(failure);

            AtomicFile.Write(CopyOf(notebook, output), notebook.ToJson());
            WritePictures(notebook, output);
            if (publish && failure is null)
                AtomicFile.Write(notebook.Path, Publisher.ForCommit(notebook, checkout));
        }
        var report = Path.Combine(output, "index.html");
        AtomicFile.Write(report, Report.Render(runs));
        app.Output.WriteLine($"Report: {report}");
        return runs.TrueForAll(run => run.Failure is null) ? App.Success : App.Failure;
    }

    private static NotebookFile[] Select(string[] names, string workingFolder, Checkout checkout, string output)
    {
        NotebookFile[] notebooks =
        [
            .. names
                .DefaultIfEmpty(checkout.Notebooks)
                .SelectMany(Find)
                .Distinct()
                .Select(path => NotebookFile.Read(path, NameOf(path))),
        ];
        if (notebooks.GroupBy(notebook => notebook.Name).FirstOrDefault(group => group.Count() > 1) is { } clash)
            throw new UsageException(
                $"Two notebooks are named {clash.Key}. Run them one at a time, with different --out folders."
            );
        if (Array.Find(notebooks, notebook => CopyOf(notebook, output) == notebook.Path) is { } overwritten)
            throw new UsageException($"The output would overwrite {overwritten.Path}. Choose another --out folder.");
        return notebooks;

        IEnumerable<string> Find(string name)
        {
            foreach (
                var path in new[] { workingFolder, checkout.Notebooks }.Select(folder => Path.GetFullPath(name, folder))
            )
            {
                if (Array.Find([path, path + ".ipynb"], File.Exists) is { } file)
                    return [file];
                if (Directory.Exists(path) && Under(path) is { Length: > 0 } files)
                    return files;
            }
            throw new UsageException($"There is no notebook at '{name}', here or under {checkout.Notebooks}.");
        }

        string NameOf(string path) =>
            Path.ChangeExtension(
                    Checkout.Holds(checkout.Notebooks, path)
                        ? Path.GetRelativePath(checkout.Notebooks, path)
                        : Path.GetFileName(path),
                    null
                )
                .Replace('\\', '/');
    }

    // A folder's own notebooks come first, so the tour leads the report.
    private static string[] Under(string folder) =>
        [
            .. Directory.GetFiles(folder, "*.ipynb").Order(StringComparer.Ordinal),
            .. Directory
                .GetDirectories(folder)
                .Where(child => !Path.GetFileName(child).StartsWith('.'))
                .Order(StringComparer.Ordinal)
                .SelectMany(Under),
        ];

    private static string CopyOf(NotebookFile notebook, string output) =>
        Path.GetFullPath(notebook.Name + ".ipynb", output);

    private static void WritePictures(NotebookFile notebook, string output)
    {
        string Picture(int number) => Path.Combine(output, $"{notebook.Name}.figure-{number}.png");
        var number = 1;
        foreach (
            var picture in notebook
                .Outputs.Select(each => NotebookFile.Text(each["data"]?["image/png"]))
                .Where(text => text.Length > 0)
        )
            AtomicFile.Write(Picture(number++), Convert.FromBase64String(picture));
        while (File.Exists(Picture(number)))
            File.Delete(Picture(number++));
    }
}
