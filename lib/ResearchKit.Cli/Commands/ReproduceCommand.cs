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
        var set = new Option<string[]>("--set")
        {
            Description = "Give a variable of the `parameters` cell another value, written in C#. May be repeated.",
            HelpName = "NAME=VALUE",
        };
        var check = new Option<bool>("--check-parameters")
        {
            Description = "Run once with each parameter's trial value. Fail if a cell breaks or no result changes.",
        };
        var only = new Option<string[]>("--only")
        {
            Description = "Check this parameter alone. May be repeated.",
            HelpName = "NAME",
        };
        var command = new Command("reproduce", "Execute the notebooks and write an offline report.")
        {
            names,
            output,
            publish,
            set,
            check,
            only,
        };
        command.SetAction(
            (parsed, cancellation) =>
            {
                var assignments = parsed.GetValue(set) ?? [];
                var checkedNames = parsed.GetValue(only) ?? [];
                if (parsed.GetValue(publish) && (assignments.Length > 0 || parsed.GetValue(check)))
                    throw new UsageException(
                        "--publish records the notebooks as they stand, so it goes with neither --set nor "
                            + "--check-parameters."
                    );
                if (checkedNames.Length > 0 && !parsed.GetValue(check))
                    throw new UsageException("--only goes with --check-parameters.");

                var folder = app.OutputFolder(parsed.GetValue(output));
                var checkout = Checkout.Require(app.WorkingFolder);
                var notebooks = Select(parsed.GetValue(names) ?? [], app.WorkingFolder, checkout);
                foreach (var assignment in assignments)
                    Assign(assignment, notebooks);
                return parsed.GetValue(check)
                    ? CheckAsync(app, notebooks, checkedNames, checkout, cancellation)
                    : RunAsync(app, notebooks, assignments, folder, parsed.GetValue(publish), checkout, cancellation);
            }
        );
        return command;
    }

    private static void Assign(string assignment, NotebookFile[] notebooks)
    {
        if (assignment.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, var value])
            throw new UsageException($"--set takes NAME=VALUE, as in --set seed=2, and was given '{assignment}'.");
        foreach (var notebook in notebooks)
            new ParametersCell(notebook).Set(name, value);
    }

    private static async Task<int> CheckAsync(
        App app,
        NotebookFile[] notebooks,
        string[] only,
        Checkout checkout,
        CancellationToken cancellation
    )
    {
        var checks = notebooks.Select(notebook => new ParameterCheck(notebook, only, app.Output)).ToArray();
        var failures = 0;
        foreach (var (notebook, check) in notebooks.Zip(checks))
        {
            app.Error.WriteLine($"Checking {notebook.Name}");
            if (!await check.RunAsync(checkout, cancellation))
                failures++;
        }
        app.Output.WriteLine($"Notebooks that pass: {notebooks.Length - failures} of {notebooks.Length}");
        return failures == 0 ? App.Success : App.Failure;
    }

    private static async Task<int> RunAsync(
        App app,
        NotebookFile[] notebooks,
        string[] assignments,
        string output,
        bool publish,
        Checkout checkout,
        CancellationToken cancellation
    )
    {
        if (Array.Find(notebooks, notebook => RunLog.CopyOf(notebook.Name, output) == notebook.Path) is { } overwritten)
            throw new UsageException($"The output would overwrite {overwritten.Path}. Choose another --out folder.");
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

        var status = App.Success;
        foreach (var notebook in notebooks)
        {
            app.Error.WriteLine($"Running {notebook.Name}");
            var started = DateTimeOffset.Now;
            var clock = Stopwatch.StartNew();
            var failure = await NotebookExecutor.ExecuteAsync(notebook, checkout, cancellation);
            var run = new NotebookRun(
                notebook.Name,
                Path.GetRelativePath(output, notebook.Path),
                started,
                clock.Elapsed.TotalSeconds,
                HasFailed: failure is not null,
                assignments
            );
            app.Output.WriteLine($"{notebook.Name}: {run.Summary}");
            if (run.HasFailed)
            {
                app.Error.WriteLine(failure);
                status = App.Failure;
            }

            AtomicFile.Write(RunLog.CopyOf(notebook.Name, output), notebook.ToJson());
            RunLog.Add(output, run, app.Error.WriteLine);
            WritePictures(notebook, output);
            if (publish && !run.HasFailed)
                AtomicFile.Write(notebook.Path, Publisher.ForCommit(notebook, checkout));
        }
        app.Output.WriteLine($"Report: {Report.Write(output, checkout, app.Studies, app.Error.WriteLine)}");
        return status;
    }

    private static NotebookFile[] Select(string[] names, string workingFolder, Checkout checkout)
    {
        NotebookFile[] notebooks =
        [
            .. names
                .DefaultIfEmpty(checkout.Notebooks)
                .SelectMany(Find)
                .Distinct()
                .Select(path => NotebookFile.Read(path, NotebookFile.NameOf(path, checkout))),
        ];
        if (notebooks.GroupBy(notebook => notebook.Name).FirstOrDefault(group => group.Count() > 1) is { } clash)
            throw new UsageException(
                $"Two notebooks are named {clash.Key}. Run them one at a time, with different --out folders."
            );
        return notebooks;

        IEnumerable<string> Find(string name)
        {
            foreach (
                var path in new[] { workingFolder, checkout.Notebooks }.Select(folder => Path.GetFullPath(name, folder))
            )
            {
                if (Array.Find([path, path + ".ipynb"], File.Exists) is { } file)
                    return [file];
                if (Directory.Exists(path) && NotebookFile.Under(path) is { Length: > 0 } files)
                    return files;
            }
            throw new UsageException($"There is no notebook at '{name}', here or under {checkout.Notebooks}.");
        }
    }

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
