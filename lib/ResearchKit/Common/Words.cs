using System.Globalization;

namespace ResearchKit;

/// <summary>Counts, values and lists as messages write them.</summary>
internal static class Words
{
    /// <summary>Such as "20,000".</summary>
    public static string Number(double count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A value in six significant digits, such as "0.333333".</summary>
    public static string Figure(double value) => value.ToString("G6", CultureInfo.InvariantCulture);

    /// <summary>Such as "1 row" and "20,000 rows".</summary>
    public static string Count(long count, string noun) => Count(count, noun, $"{noun}s");

    /// <summary>Such as "1 class" and "2 classes".</summary>
    public static string Count(long count, string one, string many) => $"{Number(count)} {(count == 1 ? one : many)}";

    /// <summary>Such as "(1, 2.5)", cut short after 20 values.</summary>
    public static string Vector(double[] values) => $"({Some(Array.ConvertAll(values, Figure), most: 20)})";

    /// <summary>The first items of a list, with its length if some are left out.</summary>
    public static string Some(IReadOnlyList<string> items, int most) =>
        string.Join(", ", items.Take(most)) + (items.Count > most ? $", … ({items.Count} in all)" : "");
}
