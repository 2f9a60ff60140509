namespace ResearchKit.Studies.Zhou;

/// <summary>Checks of the experiments' lists, whose errors name the setting.</summary>
internal static class Setting
{
    public static T[] List<T>(IReadOnlyList<T> values, string name, Func<T, bool> isAllowed, string allowed)
    {
        if (Guard.NotNull(values, name).Count == 0)
            throw new ArgumentException($"{name} is empty, but needs at least one value.");
        foreach (var value in values.Where(value => !isAllowed(value)))
            throw new ArgumentException(FormattableString.Invariant($"{name} has {value}, but must be {allowed}."));
        return [.. values.Distinct()];
    }
}
