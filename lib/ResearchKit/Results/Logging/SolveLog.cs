namespace ResearchKit;

/// <summary>
/// Writes <see cref="SolveOptions.Log"/>: the coefficient ranges, the strategy, and then the progress.
/// </summary>
internal sealed class SolveLog
{
    private const string Indent = "  ";

    private readonly TextWriter writer;
    private readonly HashSet<string> plannedLines;

    private SolveLog(TextWriter writer, Strategy planned)
    {
        this.writer = writer;
        plannedLines = [.. Strategy.Lines(planned.Steps.SelectMany(OneForEachProgram))];
    }

    /// <summary>Takes the lines of the solvers' own logs; null if they were not asked for.</summary>
    public Action<string>? OfSolvers { get; private set; }

    /// <summary>Writes the heading; null if the options ask for no log.</summary>
    public static SolveLog? Begin(SolveOptions options, Problem problem, Criterion criterion, StrategyDraft draft)
    {
        if (options.Log is null)
            return options.LogsSolvers
                ? throw new ArgumentException(
                    "LogsSolvers is set, but there is no Log to write to. Set Log too, for example to Console.Out."
                )
                : null;

        var planned = draft.AsPlanned();
        var log = new SolveLog(options.Log, planned);
        log.OfSolvers = options.LogsSolvers ? line => log.Write($"{Indent}| {line}") : null;
        log.Write([
            $"Model: {problem.Model.Source}",
            $"Criterion: {criterion}",
            "Coefficient ranges",
            .. CoefficientRanges.Lines(problem).Select(line => Indent + line),
            "Strategy",
            .. Strategy.Lines(planned.Steps).Select(line => Indent + line),
            "Progress",
        ]);
        return log;
    }

    public void Write(string line) => Write([line]);

    public void Write(Iteration iteration)
    {
        var bounds = new ObjectiveBounds(iteration.LowerBound, iteration.UpperBound, iteration.Gap);
        var size = $"{Words.Count(iteration.ScenarioCount, "scenario")}, {Words.Count(iteration.CutCount, "cut")}";
        Write(
            $"{StatusLine.Seconds(iteration.Elapsed)}  iteration {iteration.Number}: {StatusLine.Of(bounds)}, {size}"
        );
    }

    /// <summary>Writes what ran beyond the plan, such as another solver, and the result.</summary>
    public void End(Strategy run, string result, string? message)
    {
        var chosen = run.Steps.Where(step => step.Outcome == StepOutcome.Chosen);
        var lines = Strategy.Lines(chosen.SelectMany(OneForEachProgram));
        string[] news = [.. lines.Where(line => !plannedLines.Contains(line)).Select(line => Indent + line)];
        string[] heading = news.Length > 0 ? ["As it ran"] : [];
        Write([.. heading, .. news, message is null ? result : $"{result}. {message}"]);
    }

    /// <summary>
    /// A solver's step has a sentence for each program. Fewer of them, or the same in another order, are no news.
    /// </summary>
    private static IEnumerable<StrategyStep> OneForEachProgram(StrategyStep step)
    {
        if (step.Role != StrategyRole.Solver)
            return [step];
        var sentences = step.Reason.TrimEnd('.').Split(". ");
        return sentences.Select(each => new StrategyStep(step.Role, step.Name, step.Outcome, $"{each}.", []));
    }

    /// <summary>
    /// Solvers and parallel solves may share the writer, and a file should be readable while the solve runs.
    /// </summary>
    private void Write(string[] lines)
    {
        lock (writer)
        {
            foreach (var line in lines)
                writer.WriteLine(line);
            writer.Flush();
        }
    }
}
