namespace ResearchKit.Studies.Brenner;

/// <summary>The checks that the experiments' settings share. Each names the setting at fault.</summary>
internal static class Require
{
    /// <summary>A copy of a list that repeats nothing.</summary>
    public static IReadOnlyList<T> Distinct<T>(IReadOnlyList<T> values, string name)
    {
        var repeated = Guard.NotNull(values, name).CountBy(value => (object)value!).Where(each => each.Value > 1);
        return repeated.Any()
            ? throw new ArgumentException($"{name} holds {repeated.First().Key} more than once.")
            : [.. values];
    }

    public static IReadOnlyList<T> NotEmpty<T>(IReadOnlyList<T> values, string name) =>
        values.Count > 0 ? values : throw new ArgumentException($"{name} is empty. Give at least one value.");

    public static IReadOnlyList<int> Dimensions(IReadOnlyList<int> values, string name) =>
        [.. Distinct(values, name).Select(value => Guard.Positive(value, $"A value of {name}"))];

    /// <summary>The generative metrics look at each test sample's five nearest neighbours.</summary>
    public static int TestCount(int count, string name) =>
        count > 5 ? count : throw new ArgumentException($"{name} is {count}, but must be at least 6.");

    public static TimeSpan Duration(TimeSpan limit, string name) =>
        limit >= TimeSpan.Zero ? limit : throw new ArgumentException($"{name} is {limit}, but must not be negative.");

    public static void EnoughFor(Calibration calibration, int count, string name)
    {
        if (count < calibration.LeastSamples)
        {
            throw new ArgumentException(
                $"{name} is {count}, but a coverage of {Words.Figure(calibration.Coverage)} with a confidence of "
                    + $"{Words.Figure(calibration.Confidence)} needs at least {calibration.LeastSamples}."
            );
        }
    }

    /// <summary>Savings and values at risk are those of costs.</summary>
    public static TwoStageModel Costs(TwoStageModel model) =>
        Guard.NotNull(model).IsMaximization
            ? throw new ArgumentException("The experiment compares costs, but the model maximises. Minimise instead.")
            : model;
}
