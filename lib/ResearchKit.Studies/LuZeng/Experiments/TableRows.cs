namespace ResearchKit.Studies.LuZeng;

/// <summary>The rows that settings ask for, with the printed results of those that the paper has.</summary>
internal static class TableRows
{
    public static PaperRow[] Of(TableSettings settings)
    {
        List<PaperRow> printed = [.. PaperRow.OfTable(settings.Table)];
        var rows = printed
            .GroupBy(row => row.Instance.Hazard)
            .SelectMany(half => Combinations([.. half], settings))
            .Select(row => printed.Find(each => each with { Printed = row.Printed } == row) ?? row)
            .ToArray();
        if (rows.All(printed.Contains))
            rows = [.. rows.OrderBy(row => printed.IndexOf(row))];
        return [.. rows.Select(row => row with { Instance = row.Instance with { Seed = settings.Seed } })];
    }

    /// <param name="printed">The table's rows of one hazard.</param>
    /// <param name="settings">Its lists replace the paper's.</param>
    private static IEnumerable<PaperRow> Combinations(PaperRow[] printed, TableSettings settings)
    {
        T[] Papers<T>(Func<PaperRow, T> column) => [.. printed.Select(column).Distinct()];
        var first = printed[0];
        var fails = first.Instance.Hazard == Hazard.Disruption;
        var siteCounts = settings.SiteCounts ?? Papers(row => row.Instance.SiteCount);
        var facilityCounts = settings.FacilityCounts ?? Papers(row => row.Instance.Facilities);
        var rValues = (fails ? settings.FailureR : settings.DemandR) ?? Papers(row => row.R);
        var sampleCounts = first.Samples == 0 ? [0] : settings.SampleCounts ?? Papers(row => row.Samples);
        if (siteCounts.Min() < facilityCounts.Max())
            throw new ArgumentException(
                $"SiteCounts has {siteCounts.Min()}, which is too few for the p = {facilityCounts.Max()} of "
                    + $"Table {settings.Table}. Raise it, or give smaller FacilityCounts."
            );

        return from sites in siteCounts
            from r in rValues
            from samples in sampleCounts
            from p in facilityCounts
            let instance = first.Instance with
            {
                SiteCount = sites,
                Facilities = p,
                MostFailures = fails ? p / 2 : 0,
            }
            select new PaperRow(instance, first.Set, r, samples, []);
    }
}
