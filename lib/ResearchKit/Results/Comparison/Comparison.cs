namespace ResearchKit;

/// <summary>
/// Several methods on one model: each tuned on the training data alone, and then tried on the test data.
/// </summary>
public sealed class Comparison
{
    internal Comparison(bool isMaximization, ComparisonOptions options, MethodResult[] methods) =>
        (IsMaximization, Options, Methods) = (isMaximization, options, methods.AsReadOnly());

    /// <summary>Whether the objective is a profit, whose tail is its lowest values.</summary>
    public bool IsMaximization { get; }

    /// <summary>The options that it ran with.</summary>
    public ComparisonOptions Options { get; }

    /// <summary>Every method, in the order given, whether or not it gave a plan.</summary>
    public IReadOnlyList<MethodResult> Methods { get; }

    /// <summary>
    /// The best of all trials in cross-validation, by the rule of <see cref="MethodResult.Chosen"/>; null if there is
    /// none. The test data play no part.
    /// </summary>
    public MethodTrial? Best => MethodTrial.BestOf(Methods.SelectMany(method => method.Trials));

    /// <summary>
    /// The trials, chosen or not, that no other beats on the test data in mean or tail without losing in the other,
    /// from the best mean to the best tail. A plan that is infeasible in any test scenario is not among them. The
    /// frontier shows a trade-off; the test figures of a plan that is picked from it are no longer out of sample.
    /// </summary>
    public IReadOnlyList<MethodTrial> Frontier
    {
        get
        {
            var costs = (
                from trial in Methods.SelectMany(method => method.Trials)
                where trial.Test is { ShareInfeasible: 0 }
                let test = trial.Test!
                select (Trial: trial, Mean: (float)(test.Sign * test.Mean), Tail: (float)(test.Sign * trial.TestTail))
            ).ToArray();

            // Single precision lets one plan that two methods found stay on the frontier under both names.
            return
            [
                .. costs
                    .Where(own =>
                        !costs.Any(other =>
                            other.Mean <= own.Mean
                            && other.Tail <= own.Tail
                            && (other.Mean < own.Mean || other.Tail < own.Tail)
                        )
                    )
                    .OrderBy(own => own.Mean)
                    .Select(own => own.Trial),
            ];
        }
    }

    /// <summary>Such as "Interrupted after 4 of 10 methods"; null if nothing was cut short.</summary>
    internal string? Shortfall
    {
        get
        {
            List<string> notes = [];
            var finished = Methods.Count(result => result.Trials.Count > 0);
            if (finished < Methods.Count)
                notes.Add($"Interrupted after {finished} of {Words.Count(Methods.Count, "method")}");

            Solution[] solves =
            [
                .. Methods.SelectMany(result => result.Trials, (_, trial) => trial.Solution).OfType<Solution>(),
            ];
            var stopped = solves.Count(solution => EarlyStop.Is(solution.Status));
            if (stopped > 0)
                notes.Add($"{stopped} of {Words.Count(solves.Length, "solve")} stopped early");
            return notes.Count == 0 ? null : string.Join("; ", notes);
        }
    }

    /// <summary>The result of the method with this name, in any letter case.</summary>
    public MethodResult this[string name] =>
        Methods.FirstOrDefault(result =>
            result.Method.Name.Equals(Guard.NotNull(name).Trim(), StringComparison.OrdinalIgnoreCase)
        )
        ?? throw new ArgumentException(
            $"There is no method '{name}'. The methods are: "
                + $"{string.Join(", ", Methods.Select(result => result.Method.Name))}.",
            nameof(name)
        );

    /// <summary>One line a method: its choice with the test's mean and tail, and its message.</summary>
    public override string ToString() => string.Join(Environment.NewLine, Methods.Select(Line));

    private static string Line(MethodResult result)
    {
        if (result.Chosen is not { Test: { } test } chosen)
            return $"{result.Method.Name}: {result.Message}";
        var costs = $"mean {Words.Figure(test.Mean)}, tail {Words.Figure(chosen.TestTail)}";
        var infeasible = $"{Words.Figure(100 * test.ShareInfeasible)}% infeasible";
        return $"{chosen}: {costs}, {infeasible}. {result.Message}".TrimEnd();
    }
}
