namespace ResearchKit.Studies.LuZeng;

/// <summary>Checks that the settings records share. Each message names the setting.</summary>
internal static class SettingChecks
{
    private const double LongestSeconds = 1e9;

    public static double Seconds(double value, string name) =>
        value is > 0 and <= LongestSeconds
            ? value
            : throw new ArgumentException(
                $"{name} is {Words.Figure(value)}, but must be a positive number of seconds, at most 1e9."
            );

    public static double Gap(double value, string name) =>
        value is >= 0 and < 1
            ? value
            : throw new ArgumentException(
                $"{name} is {Words.Figure(value)}, but must be a share from 0 to below 1, such as 0.005 for 0.5%."
            );

    /// <summary>A copy without repeats, with each value checked. Null stays null.</summary>
    public static IReadOnlyList<T>? Each<T>(IReadOnlyList<T>? values, string name, Func<T, string, T> check) =>
        values switch
        {
            null => null,
            [] => throw new ArgumentException($"{name} is empty. Give at least one value."),
            _ => [.. values.Select((value, index) => check(value, $"{name}[{index}]")).Distinct()],
        };
}
