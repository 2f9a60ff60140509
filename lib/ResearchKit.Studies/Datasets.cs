namespace ResearchKit.Studies;

/// <summary>The tables under <c>datasets/</c>. They are embedded, so they open from any working folder.</summary>
public static class Datasets
{
    // A build on Windows names the resources with backslashes.
    private static readonly Dictionary<string, string> Resources = typeof(Datasets)
        .Assembly.GetManifestResourceNames()
        .Where(name => !Path.HasExtension(name))
        .ToDictionary(name => name.Replace('\\', '/'));

    /// <summary>
    /// Opens a table by its path without the extension, such as <c>lu-zeng/table-2</c> or <c>us-capitals</c>.
    /// </summary>
    public static Table Open(string name)
    {
        if (!Resources.TryGetValue(name, out var resource))
            throw new ArgumentException(
                $"There is no dataset '{name}'. The datasets are: {string.Join(", ", Resources.Keys.Order())}.",
                nameof(name)
            );
        using var stream = typeof(Datasets).Assembly.GetManifestResourceStream(resource)!;
        return Table.Read(stream, $"datasets/{name}.csv");
    }

    /// <summary>The contiguous US states as polygons, for a map's outlines.</summary>
    public static IEnumerable<IEnumerable<(double Longitude, double Latitude)>> UsOutline()
    {
        var table = Open("us-outline");
        return table
            .Text("polygon")
            .Zip(table.Numbers("longitude"), table.Numbers("latitude"))
            .GroupBy(corner => corner.First, corner => (corner.Second, corner.Third));
    }
}
