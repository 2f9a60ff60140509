using ResearchKit.Studies;

namespace ResearchKit.Cli;

/// <summary>
/// The items of one <c>run</c>. Each pass takes those that are still open as far as their trials allow.
/// </summary>
internal sealed class Sweep(
    App app,
    string[] ids,
    Profile profile,
    string device,
    string output,
    CancellationToken cancellation
)
{
    private readonly List<string> open = [.. ids];

    public StudyRunner Runner { get; } = new(app.Studies);

    public string Output => output;

    public string TrialFolder => Path.Combine(output, "trials");

    /// <summary>Whether trials that another version of their study made are computed again.</summary>
    public bool IsFresh { get; init; }

    /// <summary>Whether the results go to figures/, which no such trial may reach.</summary>
    public bool IsPublished { get; init; }

    public bool HasFailed { get; private set; }

    /// <summary>The command line that makes the same sweep in another process.</summary>
    public string[] Arguments =>
        [
            "run",
            .. Runner.Ids.Intersect(ids),
            "--profile",
            profile.ToString().ToLowerInvariant(),
            "--device",
            device,
            "--out",
            Path.TrimEndingDirectorySeparator(output),
            .. IsFresh ? ["--fresh"] : Array.Empty<string>(),
        ];

    /// <summary>Fails now, and not after the first trial, if the trials cannot be stored.</summary>
    public void CheckWritable()
    {
        Directory.CreateDirectory(TrialFolder);
        File.Create(Path.Combine(TrialFolder, $"{Guid.NewGuid():N}.partial"), 1, FileOptions.DeleteOnClose).Dispose();
    }

    public void Keep(IEnumerable<string> items) => open.RemoveAll(id => !items.Contains(id));

    /// <summary>Returns the trials that the items wait for. An item that ends or fails is closed.</summary>
    /// <param name="takes">The unfinished trials that this process computes, by name.</param>
    /// <param name="run">Runs an item. By default only its trials are written.</param>
    public AwaitedTrial[] Pass(Predicate<string> takes, Action<string, RunContext>? run = null)
    {
        var context = new RunContext(
            profile,
            new TrialStore(TrialFolder, takes) { Fresh = IsFresh, RefusesOtherVersions = IsPublished },
            TextWriter.Synchronized(app.Error).WriteLine,
            cancellation
        )
        {
            Device = device,
        };
        run ??= (id, given) => Runner.Compute(id, given);
        List<AwaitedTrial> awaited = [];
        foreach (var id in open.ToArray())
        {
            try
            {
                run(id, context);
            }
            catch (UnfinishedTrialsException unfinished)
            {
                awaited.AddRange(unfinished.Trials.Select(name => new AwaitedTrial(id, name)));
                continue;
            }
            catch (Exception error)
            {
                // One item's failure must not cost the others a night's run.
                cancellation.ThrowIfCancellationRequested();
                var isAboutFiles = error is IOException or UnauthorizedAccessException or InvalidDataException;
                app.Error.WriteLine($"{id} failed: {(isAboutFiles ? error.Message : error)}");
                HasFailed = true;
            }
            open.Remove(id);
        }
        cancellation.ThrowIfCancellationRequested();
        return [.. awaited.DistinctBy(trial => trial.Name)];
    }
}
