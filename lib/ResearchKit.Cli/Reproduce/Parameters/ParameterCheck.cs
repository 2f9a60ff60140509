namespace ResearchKit.Cli;

/// <summary>
/// <c>reproduce --check-parameters</c>: runs a notebook once with each variable's trial value, and asks that no cell
/// breaks and that some later result changes.
/// </summary>
internal sealed class ParameterCheck
{
    // Its other value, the paper's profile, runs for hours.
    private const string Profile = "profile";

    private readonly NotebookFile notebook;
    private readonly ParametersCell parameters;
    private readonly string[] only;
    private readonly TextWriter report;
    private bool hasFailed;

    /// <summary>Prepares a check of the variables in <paramref name="only"/>, or of all if it is empty.</summary>
    /// <exception cref="UsageException">The notebook has no parameters, or not those.</exception>
    public ParameterCheck(NotebookFile notebook, string[] only, TextWriter report)
    {
        (this.notebook, this.only, this.report) = (notebook, only, report);
        parameters = new ParametersCell(notebook);
        foreach (var name in only)
            _ = parameters.ValueOf(name);
    }

    /// <summary>What is wrong with the cell and its trial values, as far as can be told without running it.</summary>
    public static IEnumerable<(string Name, string Fault)> Faults(ParametersCell parameters)
    {
        foreach (var name in parameters.NamesInTuples)
            yield return (name, "it is declared in a tuple. Give it a statement of its own.");
        foreach (var name in parameters.Names.Except(parameters.Trials.Keys).Except([Profile]))
            yield return (name, "it has no trial value under researchkit.trials in the cell's metadata.");
        foreach (var (name, value) in parameters.Trials)
        {
            if (!parameters.Names.Contains(name))
                yield return (name, "it has a trial value, but the cell declares no such variable.");
            else if (value == parameters.ValueOf(name))
                yield return (name, "its trial value is the value that it has already.");
        }
    }

    /// <summary>Prints a line for each variable, and says whether all passed.</summary>
    public async Task<bool> RunAsync(Checkout checkout, CancellationToken cancellation)
    {
        var faults = Faults(parameters).Where(fault => only.Length == 0 || only.Contains(fault.Name)).ToArray();
        foreach (var (name, fault) in faults)
            Fail(name, fault);
        var names = parameters
            .Names.Where(name => only.Length == 0 || only.Contains(name))
            .Intersect(parameters.Trials.Keys)
            .Except(faults.Select(fault => fault.Name))
            .ToArray();
        if (names.Length > 0)
            await TryAsync(names, checkout, cancellation);
        else if (!hasFailed)
            Fail(ParametersCell.Tag, "there is no variable with a trial value to check.");
        return !hasFailed;
    }

    private async Task TryAsync(string[] names, Checkout checkout, CancellationToken cancellation)
    {
        // The second baseline comes last. It then shows what one run leaks into the next, and rewrites any files that
        // the notebook saves.
        NotebookFile[] variants = [notebook, .. names.Select(WithTrialValue), notebook];
        var runs = new List<RepeatedRuns.Run>();
        await foreach (var run in RepeatedRuns.RunAsync(variants, parameters.Position, checkout, cancellation))
        {
            runs.Add(run);
            if (run.Failure is not null && (runs.Count == 1 || runs.Count == variants.Length))
            {
                Fail(runs.Count == 1 ? "as it stands" : "as it stands, run again", run.Failure);
                return;
            }
        }

        var baseline = new BaselineRuns(runs[0].Cells.Skip(1), runs[^1].Cells.Skip(1));
        foreach (var (name, run) in names.Zip(runs.Skip(1)))
            Judge(name, run, baseline);
        if (baseline.NoisyCells.Any())
            report.WriteLine(
                $"{notebook.Name}: not counted, since equal runs differ: part of {Named(baseline.NoisyCells)}"
            );
    }

    private void Judge(string name, RepeatedRuns.Run run, BaselineRuns baseline)
    {
        var value = parameters.Trials[name];
        var trial = $"{name} = {value}";
        if (run.Failure is not null)
        {
            Fail(trial, run.Failure);
            return;
        }
        var changed = baseline.ChangedCells(run.Cells.Skip(1), parameters.ValueOf(name), value).ToArray();
        if (changed.Length == 0)
            Fail(trial, "no later result changes.");
        else
            report.WriteLine($"{notebook.Name}: {trial}: changes {Named(changed)}");
    }

    private NotebookFile WithTrialValue(string name)
    {
        var variant = notebook.Copy();
        new ParametersCell(variant).Set(name, parameters.Trials[name]);
        return variant;
    }

    /// <summary>Cells after the parameters, by their numbers among the code cells and with their tags.</summary>
    private string Named(IEnumerable<int> laterCells)
    {
        string Name(int index)
        {
            var tags = string.Join(", ", NotebookFile.TagsOf(notebook.CodeCells.ElementAt(index)));
            return tags.Length > 0 ? $"{index + 1} ({tags})" : $"{index + 1}";
        }

        var names = laterCells.Select(later => Name(parameters.Position + 1 + later)).ToArray();
        return $"code {(names.Length == 1 ? "cell" : "cells")} {string.Join(", ", names)}";
    }

    private void Fail(string subject, string cause)
    {
        hasFailed = true;
        report.WriteLine($"{notebook.Name}: {subject}: FAILED: {cause}");
    }
}
