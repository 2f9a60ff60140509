namespace ResearchKit;

/// <summary>
/// Where an ambiguity set keeps most of its probability. A support such as [0, 1e9] often only stands for "no limit",
/// and the conditions then say better how large a value is.
/// </summary>
internal static class LikelyRange
{
    // So many times a coordinate's mean size counts as far out.
    private const double FarOut = 64;

    /// <summary>The least value of each coordinate, and then the greatest.</summary>
    public static IEnumerable<double> Of(AmbiguitySet set)
    {
        var (support, member) = (set.Support, set.Member);
        if (set.Rows.Length == 0)
            return support.Least.Concat(support.Most);

        var mean = member.Mean();
        double Limited(double end, int k)
        {
            var reach = FarOut * member.Atoms.Sum(atom => atom.Probability * Math.Abs(atom.Scenario[k]));
            var far = Math.CopySign(reach, end);
            var isBeyond = reach > 0 && Math.Abs(end) > reach;
            return isBeyond && set.Rows.Any(row => RulesOut(row, k, mean[k], far)) ? far : end;
        }

        return support.Least.Select(Limited).Concat(support.Most.Select(Limited));
    }

    /// <summary>Whether moving all the probability along a coordinate would use more than the row's room.</summary>
    private static bool RulesOut(MomentRow row, int k, double from, double to)
    {
        var function = row.For(0);
        var growth = function.Along(k, to) - function.Along(k, from);
        foreach (var term in function.Coupled.Where(term => term.Kind == MomentKind.Distance))
            growth += term.Weight * Math.Abs(to - from);
        return (row.IsEquality ? Math.Abs(growth) : growth) > Math.Abs(row.Bound);
    }
}
