namespace ResearchKit.Tests.Differential;

internal static class Lists
{
    public static T[] Of<T>(int count, Func<int, T> item) => [.. Enumerable.Range(0, count).Select(item)];
}
