using System.Collections.Concurrent;

namespace ResearchKit;

/// <summary>
/// Keeps each finished trial of an experiment in a file of its own, so that a sweep survives a restart and can be
/// shared among processes. It is safe for several threads and processes.
/// </summary>
public sealed class TrialStore
{
    private readonly string folder;
    private readonly Predicate<string>? takes;
    private readonly ConcurrentDictionary<string, bool> noticedKinds = [];

    // A trial under way cannot wait for other processes, so it computes those that it asks for.
    private readonly AsyncLocal<bool> isWithinTrial = new();

    /// <summary>A store in a folder, which is made when the first trial ends.</summary>
    public TrialStore(string folder)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(folder);
        this.folder = folder;
    }

    /// <param name="folder">Where the trials are kept.</param>
    /// <param name="takes">Whether this process computes the unfinished trial of a name, <c>KIND/HASH</c>.</param>
    internal TrialStore(string folder, Predicate<string>? takes)
        : this(folder) => this.takes = takes;

    /// <summary>
    /// The version of the experiment's code, which each trial records. Raise it when a change alters the results. The
    /// default is 1.
    /// </summary>
    public int Version
    {
        get;
        init => field = Guard.Positive(value, nameof(Version));
    } = 1;

    /// <summary>Whether a trial of another version is computed again. By default it is read, with a notice.</summary>
    public bool Fresh { get; init; }

    /// <summary>The share of each sweep that this process computes, or null for all of it.</summary>
    public Shard? Shard { get; init; }

    /// <summary>Receives a line for each trial that starts, and the notices. The default is the console.</summary>
    public TextWriter? Log { get; init; }

    /// <summary>Whether a trial of another version is an error, unless it is to be computed again.</summary>
    internal bool RefusesOtherVersions { get; init; }

    /// <summary>
    /// The result for each of the settings, read if it is stored, and otherwise computed and stored. A
    /// <see cref="Shard"/> computes every n-th, and leaves out those of the others that are not finished.
    /// </summary>
    /// <param name="kind">The experiment's name, in lower-case words joined by - or /.</param>
    /// <param name="settings">
    /// Numbers, tuples or records. Their public members must hold all that a result depends on, the seed included.
    /// </param>
    /// <param name="compute">Runs one trial, and returns a number, or a record of numbers, text and arrays.</param>
    /// <param name="cancellationToken">The token that stops your solves, so that a stopped one is not stored.</param>
    public IReadOnlyList<(TSettings Settings, TResult Result)> Sweep<TSettings, TResult>(
        string kind,
        IEnumerable<TSettings> settings,
        Func<TSettings, TResult> compute,
        CancellationToken cancellationToken = default
    )
        where TSettings : notnull
    {
        Guard.NotNull(compute);
        var log = Log ?? Console.Out;
        var finished = new List<(TSettings, TResult)>();
        var awaited = 0;
        foreach (var (index, each) in Guard.NotNull(settings).Index())
        {
            var isOwn = Shard is null || index % Shard.Count == Shard.Number - 1;
            if (isOwn)
                finished.Add((each, GetOrCompute(kind, each, () => compute(each), log.WriteLine, cancellationToken)));
            else if (TryRead<TResult>(new TrialFile(folder, kind, each), kind, log.WriteLine, out var stored))
                finished.Add((each, stored));
            else
                awaited++;
        }

        if (awaited > 0)
            log.WriteLine(
                $"Shard {Shard} of {kind} is done, and leaves out {Words.Count(awaited, "unfinished trial")}."
            );
        return finished;
    }

    /// <summary>The same store, for the code of another version.</summary>
    internal TrialStore At(int version) =>
        new(folder, takes)
        {
            Version = version,
            Fresh = Fresh,
            RefusesOtherVersions = RefusesOtherVersions,
        };

    internal TResult GetOrCompute<TResult>(
        string kind,
        object parameters,
        Func<TResult> compute,
        Action<string> log,
        CancellationToken cancellation
    )
    {
        var file = new TrialFile(folder, kind, parameters);
        cancellation.ThrowIfCancellationRequested();
        if (TryRead<TResult>(file, kind, log, out var stored))
            return stored;
        Take(kind, parameters);
        if (File.Exists(file.Path) && file.Read<TResult>() is null)
            log($"{file.Path} is damaged or in another format; computing it again");

        log($"{kind} {parameters}");
        var result = WithinTrial(compute);

        // A cancelled solve returns its best plan so far, which must not pass for a finished trial.
        cancellation.ThrowIfCancellationRequested();
        return file.Write(result, Version);
    }

    /// <inheritdoc cref="TrialFile.Folder"/>
    internal string FolderOf(string kind, object parameters) => new TrialFile(folder, kind, parameters).Folder;

    /// <summary>Comes before the work of an unfinished trial. One that keeps its own files calls it itself.</summary>
    /// <exception cref="UnfinishedTrialsException">The trial is another process's.</exception>
    internal void Take(string kind, object parameters)
    {
        if (takes is null || isWithinTrial.Value)
            return;
        var name = new TrialFile(folder, kind, parameters).Name;
        if (!takes(name))
            throw new UnfinishedTrialsException(name);
    }

    private bool TryRead<TResult>(TrialFile file, string kind, Action<string> log, out TResult result)
    {
        result = default!;
        if (file.Read<TResult>() is not var (stored, version) || (version != Version && Fresh))
            return false;
        result = stored;
        if (version == Version)
            return true;

        var madeBy = version == 0 ? "code without a version" : $"version {version}";
        var notice = $"Stored trials of {kind} were made by {madeBy}, and this is version {Version}.";
        if (RefusesOtherVersions)
            throw new InvalidDataException($"{notice} They cannot be published. Add --fresh to compute them again.");
        if (noticedKinds.TryAdd(kind, true))
            log($"{notice} They are read as they are. A fresh run computes them again.");
        return true;
    }

    private TResult WithinTrial<TResult>(Func<TResult> compute)
    {
        var before = isWithinTrial.Value;
        isWithinTrial.Value = true;
        try
        {
            return compute();
        }
        finally
        {
            isWithinTrial.Value = before;
        }
    }
}
