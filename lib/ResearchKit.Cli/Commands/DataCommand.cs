using System.CommandLine;
using ResearchKit.Studies;

namespace ResearchKit.Cli;

/// <summary><c>researchkit data</c>.</summary>
internal static class DataCommand
{
    public static Command Create(App app) =>
        new("data", "Inspect a table of your own, or list and download the public data that is too large to ship.")
        {
            List(app),
            Get(app),
            Inspect(app),
        };

    /// <summary>Whether the dataset is there, and where.</summary>
    public static string State(PublicDataset dataset, App app) =>
        dataset.Find(app.DataRoots) is not { } folder ? $"absent; `researchkit data get {dataset.Name}` fetches it"
        : dataset.CountIn(folder) is var count && count < dataset.Files.Count
            ? $"{count} of {dataset.Files.Count} files in {folder}; "
                + $"`researchkit data get {dataset.Name}` fetches the rest"
        : $"in {folder}";

    private static Command List(App app)
    {
        var command = new Command("list", "Show each dataset, its size and where it is.");
        command.SetAction(_ =>
        {
            foreach (var dataset in app.PublicData)
                app.Output.WriteLine(
                    FormattableString.Invariant($"{dataset.Name}  ")
                        + FormattableString.Invariant($"{dataset.Files.Sum(file => file.Bytes) / 1e6:F0} MB  ")
                        + FormattableString.Invariant($"{State(dataset, app)}\n  {dataset.Description}")
                );
        });
        return command;
    }

    private static Command Get(App app)
    {
        var name = new Argument<string>("NAME") { Description = "A dataset from `data list`." };
        var command = new Command(
            "get",
            $"Download a dataset to {PublicDataset.Variable}, or else to the user's cache, and check it. "
                + "Run it again to resume."
        )
        {
            name,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var dataset = app.PublicData.FirstOrDefault(each =>
                    each.Name.Equals(parsed.GetValue(name), StringComparison.OrdinalIgnoreCase)
                )
                    ?? throw new UsageException(
                        $"There is no dataset '{parsed.GetValue(name)}'. The datasets are: "
                            + $"{string.Join(", ", app.PublicData.Select(each => each.Name))}."
                    );
                var folder = Path.Combine(app.DataRoots[0], dataset.Name);

                // An unwritable folder should stop the command before the download, not after it.
                Directory.CreateDirectory(folder);
                var fetched = await new Downloader(app.Error.WriteLine).GetAsync(dataset, folder, cancellation);
                app.Output.WriteLine(
                    $"{dataset.Name}: {fetched} files fetched, all {dataset.Files.Count} checked, in {folder}"
                );
            }
        );
        return command;
    }

    private static Command Inspect(App app)
    {
        var file = new Argument<string>("FILE") { Description = "A CSV, TSV or xlsx file, gzipped or not." };
        Option<string> encoding = new("--encoding") { Description = "The encoding, such as windows-1250." },
            separator = new("--separator") { Description = "The character between cells, or `tab`." },
            decimalMark = new("--decimal-mark") { Description = "A point or a comma." },
            sheet = new("--sheet") { Description = "The workbook's sheet." };
        Option<bool> dayFirst = new("--day-first") { Description = "01/02/2024 is in February." },
            monthFirst = new("--month-first") { Description = "01/02/2024 is in January." };
        var headerLine = new Option<int?>("--header-line") { Description = "The line that names the columns." };
        var labels = new Option<string[]>("--label")
        {
            Description = "A column to read as text, whatever it looks like. May be repeated.",
        };
        var command = new Command(
            "inspect",
            "Print a table as it is understood: its rows, columns and means. How it was read goes to standard error."
        )
        {
            file,
            encoding,
            separator,
            decimalMark,
            dayFirst,
            monthFirst,
            headerLine,
            sheet,
            labels,
        };
        command.SetAction(parsed =>
        {
            char? Character(Option<string> option) =>
                parsed.GetValue(option) switch
                {
                    null => null,
                    "tab" or @"\t" => '\t',
                    [var only] => only,
                    var other => throw new UsageException($"{option.Name} takes one character, not '{other}'."),
                };

            if (parsed.GetValue(dayFirst) && parsed.GetValue(monthFirst))
                throw new UsageException("Give --day-first or --month-first, not both.");
            var table = Read(app, parsed.GetRequiredValue(file), () => new TableOptions
                {
                    Encoding = parsed.GetValue(encoding),
                    Separator = Character(separator),
                    DecimalMark = Character(decimalMark),
                    DayFirst =
                        parsed.GetValue(dayFirst) ? true
                        : parsed.GetValue(monthFirst) ? false
                        : null,
                    HeaderLine = parsed.GetValue(headerLine),
                    Sheet = parsed.GetValue(sheet),
                });
            return new TableReport(app.Output, app.Error).Write(table, parsed.GetValue(labels) ?? [])
                ? App.Success
                : App.BadInput;
        });
        return command;
    }

    // A file that cannot be opened is bad input here, not a failed run.
    private static Table Read(App app, string file, Func<TableOptions> options)
    {
        if (string.IsNullOrWhiteSpace(file))
            throw new UsageException("Name the file to inspect.");
        try
        {
            using var stream = FileContent.Open(Path.GetFullPath(file, app.WorkingFolder));
            return Table.Read(stream, file, options());
        }
        catch (Exception error) when (error is ArgumentException or IOException or UnauthorizedAccessException)
        {
            throw new UsageException(
                error is FileNotFoundException or DirectoryNotFoundException
                    ? $"There is no file {file}."
                    : error.Message
            );
        }
    }
}
