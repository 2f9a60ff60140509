namespace ResearchKit.Studies.ZhaoYou;

/// <summary>The results that the paper's text gives for its figures; null where it gives none.</summary>
public static class Printed
{
    /// <summary>Figure 5: how many of 200 points lie in the hole, for "Observed", "KDE" or "GAN".</summary>
    public static double? InHole(string sampler) => Find("figure-5", "sampler", sampler, "in_hole");

    /// <summary>Figure 6: the optimum from start 0 (a) or 1 (b), after 0, 50 or 100 epochs.</summary>
    public static double? Optimum(int start, int epoch) =>
        Find("figure-6", "epoch", FormattableString.Invariant($"{epoch}"), start == 0 ? "optimum_a" : "optimum_b");

    /// <summary>Figure 6: the distance between the two generators' centres.</summary>
    public static double? Distance(int epoch) =>
        Find("figure-6", "epoch", FormattableString.Invariant($"{epoch}"), "distance");

    /// <summary>
    /// Figure 7: the cost of the design "Distributionally robust", "Stochastic" or "Deterministic", in million dollars.
    /// </summary>
    public static double? Cost(string method) => Find("figure-7", "method", method, "cost");

    /// <summary>
    /// Figure 8: the percentage of the robust design's cost that goes to a <see cref="CostItem"/> of this name.
    /// </summary>
    public static double? Percent(string part) => Find("figure-8", "part", part, "percent");

    private static double? Find(string figure, string keyColumn, string key, string column)
    {
        var table = Datasets.Open($"zhao-you/{figure}");
        return table
            .Text(keyColumn)
            .Zip(table.Numbers(column))
            .Where(row => row.First == key)
            .Select(row => (double?)row.Second)
            .SingleOrDefault();
    }
}
