using System.CommandLine;
using ResearchKit.Studies;

namespace ResearchKit.Cli;

/// <summary>
/// The <c>researchkit</c> command. Results go to <paramref name="Output"/>; progress and errors to
/// <paramref name="Error"/>.
/// </summary>
internal sealed record App(IReadOnlyList<Study> Studies, string WorkingFolder, TextWriter Output, TextWriter Error)
{
    public const int Success = 0,
        Failure = 1,
        BadInput = 2;

    public IReadOnlyList<PublicDataset> PublicData { get; init; } = PublicDataset.All;

    public IReadOnlyList<string> DataRoots { get; init; } = PublicDataset.Roots;

    public IReadOnlyList<BenchCase> BenchCases { get; init; } = ResearchKit.Studies.BenchCases.All;

    public async Task<int> InvokeAsync(string[] args)
    {
        var root = new RootCommand("Two-stage optimization under uncertainty: notebooks and published results.")
        {
            ReproduceCommand.Create(this),
            RunCommand.Create(this),
            LabCommand.Create(this),
            DoctorCommand.Create(this),
            DataCommand.Create(this),
            SolveCommand.Create(this),
            BenchCommand.Create(this),
        };
        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            var status = await parsed.InvokeAsync(
                new InvocationConfiguration
                {
                    Output = Output,
                    Error = Error,
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = TimeSpan.FromSeconds(15),
                }
            );
            return parsed.Action is System.CommandLine.Invocation.ParseErrorAction ? BadInput : status;
        }
        catch (OperationCanceledException)
        {
            Error.WriteLine("Interrupted. Finished work is kept.");
            return Failure;
        }
        catch (Exception error)
            when (error is UsageException or InvalidDataException or IOException or UnauthorizedAccessException)
        {
            Error.WriteLine($"error: {error.Message}");
            return error is UsageException or InvalidDataException ? BadInput : Failure;
        }
    }

    /// <summary>The folder that <c>--out</c> names, by default the checkout's <c>out/</c>.</summary>
    public string OutputFolder(string? option)
    {
        var checkout = Checkout.Find(WorkingFolder);
        if (option is not null && string.IsNullOrWhiteSpace(option))
            throw new UsageException("--out needs the name of a folder.");
        var folder = option is null
            ? Path.Combine(checkout?.Root ?? WorkingFolder, "out")
            : Path.GetFullPath(option, WorkingFolder);
        if (File.Exists(folder))
            throw new UsageException($"--out {folder} is a file. Name a folder.");
        if (
            checkout is not null
            && (Checkout.Holds(checkout.Figures, folder) || Checkout.Holds(checkout.Notebooks, folder))
        )
            throw new UsageException($"--out {option} holds recorded results, which only --publish changes.");
        return folder;
    }
}
