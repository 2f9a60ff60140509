using System.CommandLine;
using ResearchKit.Studies;
using static System.FormattableString;

namespace ResearchKit.Cli;

/// <summary><c>researchkit bench</c>.</summary>
internal static class BenchCommand
{
    private const int DefaultLimitSeconds = 90;
    private const string Header = "case,default_s,as_published_s,as_published_finished,peak_mb";

    public static Command Create(App app)
    {
        var names = new Argument<string[]>("CASE")
        {
            Description = "A case such as zhou/clusters-1, or a paper's cases such as zhou. [default: all]",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var limit = new Option<int>("--limit")
        {
            Description = "Stop a published algorithm after this long.",
            HelpName = "SECONDS",
            DefaultValueFactory = _ => DefaultLimitSeconds,
        };
        var output = new Option<string>("--out")
        {
            Description = "The folder for bench.csv. [default: out]",
            HelpName = "DIR",
        };
        var command = new Command(
            "bench",
            "Time the default against the published algorithms, and check that they agree."
        )
        {
            names,
            limit,
            output,
        };
        command.SetAction(
            (parsed, cancellation) =>
                Task.Run(() =>
                    Run(
                        app,
                        Chosen(app.BenchCases, parsed.GetValue(names) ?? []),
                        parsed.GetValue(limit) is >= 1 and <= 1_000_000 and var seconds
                            ? TimeSpan.FromSeconds(seconds)
                            : throw new UsageException("--limit needs a number of seconds from 1 to 1000000."),
                        Path.Combine(app.OutputFolder(parsed.GetValue(output)), "bench.csv"),
                        cancellation
                    )
                )
        );
        return command;
    }

    private static BenchCase[] Chosen(IReadOnlyList<BenchCase> all, string[] names)
    {
        static bool Matches(BenchCase each, string name) =>
            $"{each.Name}/".StartsWith(name.TrimEnd('/') + "/", StringComparison.OrdinalIgnoreCase);
        return Array.Find(names, name => !all.Any(each => Matches(each, name))) is { } unknown
            ? throw new UsageException(
                $"There is no case or paper '{unknown}'. The cases are: "
                    + $"{string.Join(", ", all.Select(each => each.Name))}."
            )
            : [.. all.Where(each => names.Length == 0 || names.Any(name => Matches(each, name)))];
    }

    private static int Run(App app, BenchCase[] cases, TimeSpan limit, string path, CancellationToken cancellation)
    {
        static string Line(BenchResult row) =>
            Invariant($"{row.Case},{row.DefaultSeconds:F3},{row.PublishedSeconds:F3},")
            + Invariant($"{(row.IsPublishedFinished ? "true" : "false")},{row.PeakMegabytes:F0}");

        // An unwritable folder should stop the run before the work, not after it.
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        List<BenchResult> rows = [];
        app.Output.WriteLine(Header);
        foreach (var each in cases)
        {
            try
            {
                rows.Add(each.Run(limit, cancellation));
            }
            catch (InvalidOperationException error)
            {
                app.Error.WriteLine($"{each.Name} failed: {error.Message}");
                continue;
            }

            app.Output.WriteLine(Line(rows[^1]));
            AtomicFile.Write(path, string.Concat(rows.Select(Line).Prepend(Header).Select(line => line + "\n")));
        }

        if (rows.Count > 0)
        {
            app.Output.WriteLine(
                Invariant($"The default is {Math.Exp(rows.Average(row => Math.Log(row.Speedup()))):G3} times ")
                    + Invariant($"as fast as a geometric mean, and {rows.Min(row => row.Speedup()):G3} times at ")
                    + Invariant($"least, with {rows.Count(row => !row.IsPublishedFinished)} of {rows.Count} ")
                    + "published runs counted at the limit."
            );
            app.Output.WriteLine($"Results: {path}");
        }

        return rows.Count == cases.Length ? App.Success : App.Failure;
    }
}
