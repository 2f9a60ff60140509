using System.CommandLine;
using System.Globalization;
using static System.FormattableString;

namespace ResearchKit.Cli;

/// <summary><c>researchkit solve</c>.</summary>
internal static class SolveCommand
{
    // Optima of the classic problems are quoted to about seven digits.
    private const double DefaultGap = 1e-7;
    private const int MostDraws = 1_000_000;

    public static Command Create(App app)
    {
        var core = new Argument<string>("FILE.cor")
        {
            Description = "The core file. The .tim and .sto files beside it are read too.",
        };
        var time = new Option<string>("--time") { Description = "Another time file.", HelpName = "FILE" };
        var stoch = new Option<string>("--stoch") { Description = "Another stoch file.", HelpName = "FILE" };
        var samples = new Option<int?>("--samples")
        {
            Description =
                $"Solve on N draws. Without it, up to {SmpsProblem.DefaultListLimit} scenarios are listed, and "
                + $"otherwise {SmpsProblem.DefaultSampleSize} are drawn.",
            HelpName = "N",
        };
        var seed = new Option<int>("--seed") { Description = "Fixes the draws. [default: 0]", HelpName = "N" };
        var gap = new Option<string>("--gap")
        {
            Description = "The relative gap at which to stop. [default: 1e-7]",
            HelpName = "GAP",
        };
        var limit = new Option<string>("--time-limit")
        {
            Description = "Stop the solve after this long, with the best plan and bounds.",
            HelpName = "SECONDS",
        };
        var command = new Command("solve", "Solve a two-stage SMPS problem for its expected objective.")
        {
            core,
            time,
            stoch,
            samples,
            seed,
            gap,
            limit,
        };
        command.SetAction(
            (parsed, cancellation) =>
                Task.Run(() =>
                {
                    var options = new SolveOptions
                    {
                        RelativeGap = Number(parsed, gap, most: 1) ?? DefaultGap,
                        TimeLimit = Number(parsed, limit, most: 1e6) is { } seconds
                            ? TimeSpan.FromSeconds(seconds)
                            : null,
                    };
                    if (parsed.GetValue(samples) is < 1 or > MostDraws)
                        throw new UsageException($"--samples needs a number from 1 to {MostDraws}.");
                    var problem = Read(app, parsed.GetValue(core)!, parsed.GetValue(time), parsed.GetValue(stoch));
                    return Solve(app, problem, parsed.GetValue(samples), parsed.GetValue(seed), options, cancellation);
                })
        );
        return command;
    }

    // The parser's own conversion follows the system's locale.
    private static double? Number(ParseResult parsed, Option<string> option, double most) =>
        parsed.GetValue(option) is not { } text ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && value >= 0
        && value <= most
            ? value
        : throw new UsageException(Invariant($"{option.Name} needs a number from 0 to {most}, not '{text}'."));

    private static SmpsProblem Read(App app, string core, string? time, string? stoch)
    {
        string? Located(string? path) =>
            path is null ? null
            : string.IsNullOrWhiteSpace(path) ? throw new UsageException("The name of a file is empty.")
            : Path.GetFullPath(path, app.WorkingFolder);
        try
        {
            return SmpsProblem.Read(Located(core)!, Located(time), Located(stoch));
        }
        catch (FileNotFoundException error)
        {
            throw new UsageException(error.Message);
        }
    }

    private static int Solve(
        App app,
        SmpsProblem problem,
        int? samples,
        int seed,
        SolveOptions options,
        CancellationToken cancellation
    )
    {
        foreach (var warning in problem.Warnings)
            app.Error.WriteLine($"warning: {warning}");
        app.Error.WriteLine($"Read {problem.Model}.");
        try
        {
            var scenarios = samples is { } size
                ? problem.Scenarios(listLimit: 0, size, seed)
                : problem.Scenarios(seed: seed);
            app.Output.WriteLine($"scenarios: {scenarios}{(scenarios.IsSample ? "; the result is an estimate" : "")}");
            var solution = problem.Model.Solve(
                Criterion.Expectation(scenarios.Points, scenarios.Probabilities),
                options,
                cancellation
            );
            Write(app.Output, solution);
            if (solution.Status != SolveStatus.Optimal)
            {
                app.Error.WriteLine(solution.Message);
                return App.Failure;
            }
            if (scenarios.IsSample)
            {
                var fresh = problem.Sampler.Sample(
                    Math.Max(scenarios.Points.Count, SmpsProblem.DefaultSampleSize),
                    Seeds.Derive(seed, "out of sample")
                );
                Write(app.Output, solution.Plan.Evaluate(fresh, cancellationToken: cancellation));
            }
            return App.Success;
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException or InvalidOperationException)
        {
            app.Error.WriteLine($"error: {error.Message}");
            return App.Failure;
        }
    }

    private static void Write(TextWriter output, Solution solution)
    {
        output.WriteLine($"status: {solution.Status}");
        if (solution.HasPlan)
            output.WriteLine(Invariant($"objective: {solution.Objective:G10}"));
        if (solution.Status is not (SolveStatus.Infeasible or SolveStatus.Unbounded))
            output.WriteLine(Invariant($"bounds: {solution.LowerBound:G10} to {solution.UpperBound:G10}"));
        if (solution.HasPlan)
            output.WriteLine($"plan: {solution.Plan}");
    }

    private static void Write(TextWriter output, Evaluation fresh)
    {
        var (lower, upper) = fresh.ConfidenceInterval();
        output.WriteLine(
            fresh.ShareInfeasible > 0
                ? Invariant($"out of sample: the plan has no recourse in {100 * fresh.ShareInfeasible:G3}% of ")
                    + Invariant($"{fresh.Objectives.Count} new draws")
                : Invariant($"out of sample: {fresh.Mean:G7} on {fresh.Objectives.Count} new draws, 95% ")
                    + Invariant($"interval {lower:G7} to {upper:G7}")
        );
    }
}
