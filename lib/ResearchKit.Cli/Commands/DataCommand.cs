using System.CommandLine;
using ResearchKit.Studies;

namespace ResearchKit.Cli;

/// <summary><c>researchkit data</c>.</summary>
internal static class DataCommand
{
    public static Command Create(App app) => new("data", "List and download the public data that is too large to ship.") { List(app), Get(app) };

    /// <summary>Whether the dataset is there, and where.</summary>
    public static string State(PublicDataset dataset, App app) => dataset.Find(app.DataRoots) is not { } folder ? $"absent; `researchkit data get {dataset.Name}` fetches it"
        : dataset.CountIn(folder) is var count && count < dataset.Files.Count ? $"{count} of {dataset.Files.Count} files in {folder}; `researchkit data get {dataset.Name}` fetches the rest"
        : $"in {folder}";

    private static Command List(App app)
    {
        var command = new Command("list", "Show each dataset, its size and where it is.");
        command.SetAction(_ =>
        {
            foreach (var dataset in app.PublicData)
                app.Output.WriteLine(FormattableString.Invariant($"{dataset.Name}  {dataset.Files.Sum(file => file.Bytes) / 1e6:F0} MB  {State(dataset, app)}\n  {dataset.Description}"));
        });
        return command;
    }

    private static Command Get(App app)
    {
        var name = new Argument<string>("NAME") { Description = "A dataset from `data list`." };
        var command = new Command("get", $"Download a dataset to {PublicDataset.Variable}, or else to the user's cache, and check it. Run it again to resume.") { name };
        command.SetAction(async (parsed, cancellation) =>
        {
            var dataset = app.PublicData.FirstOrDefault(each => each.Name.Equals(parsed.GetValue(name), StringComparison.OrdinalIgnoreCase))
                ?? throw new UsageException($"There is no dataset '{parsed.GetValue(name)}'. The datasets are: {string.Join(", ", app.PublicData.Select(each => each.Name))}.");
            var folder = Path.Combine(app.DataRoots[0], dataset.Name);

            // An unwritable folder should stop the command before the download, not after it.
            Directory.CreateDirectory(folder);
            var fetched = await new Downloader(app.Error.WriteLine).GetAsync(dataset, folder, cancellation);
            app.Output.WriteLine($"{dataset.Name}: {fetched} files fetched, all {dataset.Files.Count} checked, in {folder}");
        });
        return command;
    }
}
