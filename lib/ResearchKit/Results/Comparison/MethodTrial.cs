namespace ResearchKit;

/// <summary>
/// One method at one value of its parameter: its plan from all the training data, and how such plans fare.
/// </summary>
public sealed record MethodTrial
{
    internal MethodTrial(Method method, double? value) => (Method, Value) = (method, value);

    /// <summary>The method.</summary>
    public Method Method { get; }

    /// <summary>The parameter's value; null if the method has none.</summary>
    public double? Value { get; }

    /// <summary>The solve on all the training data; null if the method refused the model or the data.</summary>
    public Solution? Solution { get; internal init; }

    /// <summary>
    /// The objective at each training point, in their order, of the plan made without that point's fold; null unless
    /// every fold gave a plan.
    /// </summary>
    public Evaluation? Validation { get; internal init; }

    /// <summary>
    /// (1 − w) · mean + w · tail of <see cref="Validation"/>, for w = <see cref="ComparisonOptions.TailWeight"/>; NaN
    /// without it.
    /// </summary>
    public double Score { get; internal init; } = double.NaN;

    /// <summary>
    /// The plan of <see cref="Solution"/> on the test data; null if there is no plan, or it could not be evaluated.
    /// </summary>
    public Evaluation? Test { get; internal init; }

    /// <summary>The tail of <see cref="Test"/> at <see cref="ComparisonOptions.TailLevel"/>; NaN without it.</summary>
    public double TestTail { get; internal init; } = double.NaN;

    /// <summary>Why something is missing or unproved, in any fold or on all the data; otherwise empty.</summary>
    public string Message { get; internal init; } = "";

    /// <summary>The first exception that <see cref="Message"/> reports, if any.</summary>
    public Exception? Error { get; internal init; }

    /// <summary>The method and the value, such as <c>Box, radius 0.5</c>.</summary>
    public override string ToString() =>
        Value is { } value ? $"{Method.Name}, {Method.Parameter} {Words.Figure(value)}" : Method.Name;

    /// <summary>
    /// Of the trials with a plan and a validation, that with the fewest infeasible validation outcomes, and then the
    /// best score. Scores that agree to seven digits tie, and the first wins.
    /// </summary>
    internal static MethodTrial? BestOf(IEnumerable<MethodTrial> trials) =>
        trials
            .Where(trial => trial is { Solution.HasPlan: true, Validation: not null })
            .MinBy(trial => (trial.Validation!.ShareInfeasible, (float)(trial.Validation.Sign * trial.Score)));

    internal MethodTrial Noting(string note, Exception? error = null) =>
        this with
        {
            Message = $"{Message} {note}".Trim(),
            Error = Error ?? error,
        };
}
