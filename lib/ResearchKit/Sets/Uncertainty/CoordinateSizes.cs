namespace ResearchKit;

/// <summary>
/// Estimates the size of each coordinate of a polyhedron from its rows alone, before an LP can be trusted with them.
/// A row a·ξ ≤ b stops coordinate k, in the direction of a_k, near max(|b|, max over j ≠ k of |a_j| size_j) / |a_k|.
/// The tightest row gives the reach in each direction, and the longer reach is the size.
/// </summary>
internal static class CoordinateSizes
{
    // Each pass carries sizes one row further. The limit ends their growth in an unbounded polyhedron.
    private const int MostPasses = 8;

    /// <summary>The estimates, with zero for a coordinate of which the rows tell nothing.</summary>
    public static double[] Of(HalfSpace[] rows, int dimension)
    {
        var sizes = new double[dimension];
        for (var pass = 0; pass < MostPasses; pass++)
        {
            var next = Improved(rows, sizes);
            if (next.SequenceEqual(sizes))
                break;
            sizes = next;
        }

        return sizes;
    }

    private static double[] Improved(HalfSpace[] rows, double[] sizes)
    {
        var upward = Array.ConvertAll(sizes, _ => double.PositiveInfinity);
        var downward = Array.ConvertAll(sizes, _ => double.PositiveInfinity);
        foreach (var row in rows)
        {
            int[] used = [.. Enumerable.Range(0, sizes.Length).Where(k => row.Normal[k] != 0)];
            double TermSize(int k) => Math.Abs(row.Normal[k]) * sizes[k];
            int[] twoLargest = [.. used.OrderByDescending(TermSize).Take(2)];
            foreach (var k in used)
            {
                var largestOther = twoLargest.Where(j => j != k).Select(TermSize).FirstOrDefault();
                var room = Math.Max(Math.Abs(row.Side), largestOther);

                // Such a row waits until one of its other coordinates has a size.
                if (room == 0 && used.Length > 1)
                    continue;
                var reach = row.Normal[k] > 0 ? upward : downward;
                reach[k] = Math.Min(reach[k], room / Math.Abs(row.Normal[k]));
            }
        }

        static double Known(double reach) => double.IsFinite(reach) ? reach : 0;
        return [.. upward.Zip(downward, (up, down) => Math.Max(Known(up), Known(down)))];
    }
}
