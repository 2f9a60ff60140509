namespace ResearchKit;

/// <summary>
/// One method in a comparison: a trial for each value of its parameter, and the one that cross-validation chose.
/// </summary>
public sealed class MethodResult
{
    internal MethodResult(Method method, MethodTrial[] trials)
    {
        (Method, Trials) = (method, trials.AsReadOnly());
        Chosen = trials is [{ Solution.HasPlan: true } only] ? only : MethodTrial.BestOf(trials);
    }

    /// <summary>The method.</summary>
    public Method Method { get; }

    /// <summary>
    /// The trials, by ascending value; none if the comparison was cancelled before the method finished.
    /// </summary>
    public IReadOnlyList<MethodTrial> Trials { get; }

    /// <summary>
    /// The trial with the fewest infeasible outcomes in cross-validation, and then the best
    /// <see cref="MethodTrial.Score"/>. It is null if no value gave a plan in every fold and on all the data. A lone
    /// trial needs only its own plan.
    /// </summary>
    public MethodTrial? Chosen { get; }

    /// <summary>Why nothing was chosen, or what to know about the choice; otherwise empty.</summary>
    public string Message =>
        (Trials, Chosen) switch
        {
            ([], _) => "Cancelled before it finished.",
            ([var only], _) => only.Message,
            ([var first, ..], null) when Trials.All(trial => trial.Message == first.Message) =>
                $"No {Method.Parameter} could be chosen. {first.Message}",
            ([var first, ..], null) =>
                $"No {Method.Parameter} could be chosen. At {Words.Figure(first.Value!.Value)}: {first.Message}",
            (_, { } chosen) => string.Join(" ", Caveats(chosen).Where(note => note.Length > 0)),
        };

    /// <summary>The choice, or why there is none.</summary>
    public override string ToString() => Chosen?.ToString() ?? $"{Method.Name}: {Message}";

    private IEnumerable<string> Caveats(MethodTrial chosen)
    {
        yield return chosen.Message;
        var isFirst = ReferenceEquals(chosen, Trials[0]);
        if (ReferenceEquals(chosen, Trials[^1]) || (isFirst && chosen.Value != 0))
            yield return $"The {Method.Parameter} is the {(isFirst ? "smallest" : "largest")} that was tried.";
        foreach (
            var alike in Trials
                .Where(trial => trial.Message.Length > 0 && trial.Message != chosen.Message)
                .GroupBy(trial => trial.Message)
        )
            yield return $"At {Method.Parameter} "
                + $"{string.Join(", ", alike.Select(trial => Words.Figure(trial.Value!.Value)))}: {alike.Key}";
    }
}
