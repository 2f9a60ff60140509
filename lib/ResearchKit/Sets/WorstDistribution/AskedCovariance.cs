using MathNet.Numerics.LinearAlgebra;

namespace ResearchKit;

/// <summary>
/// Reads a covariance C off an ambiguity set's conditions. A quadratic ψ has E[ψ] = ψ(μ) + Σ Q_kl C_kl at the mean μ,
/// so one with a single product bounds that entry of C. The other conditions are ignored.
/// </summary>
internal static class AskedCovariance
{
    /// <summary>A matrix R with R Rᵀ = C, as far as C is positive semidefinite; null if C = 0 will do.</summary>
    public static Matrix<double>? Root(AmbiguitySet set, double[] mean)
    {
        var bounds = EntryBounds(set, mean);
        if (bounds.Values.All(range => range.Least <= 0 && range.Most >= 0))
            return null;
        double NearestAllowed(int k, int l, double wish)
        {
            if (!bounds.TryGetValue((k, l), out var range))
                return wish;
            return Math.Min(Math.Max(wish, range.Least), range.Most);
        }

        // In units of the support's widths, so that no coordinate drowns in another's rounding errors.
        double[] units = [.. set.Support.Most.Zip(set.Support.Least, (most, least) => most > least ? most - least : 1)];
        var scaled = Matrix<double>.Build.Dense(mean.Length, mean.Length);
        foreach (var (k, l) in bounds.Keys.Where(entry => entry.Row != entry.Column))
            scaled[k, l] = scaled[l, k] = NearestAllowed(k, l, 0) / (units[k] * units[l]);

        // A dominant diagonal makes the matrix semidefinite.
        foreach (var (k, others) in scaled.RowAbsoluteSums().Index())
        {
            var square = units[k] * units[k];
            scaled[k, k] = NearestAllowed(k, k, others * square) / square;
        }

        return Matrix<double>.Build.DiagonalOfDiagonalArray(units) * SymmetricRoot(scaled);
    }

    private static Matrix<double> SymmetricRoot(Matrix<double> matrix)
    {
        static double Root(double value) => Math.Sqrt(Math.Max(0, value));
        var isDiagonal = matrix.EnumerateIndexed().All(IsDiagonalOrZero);
        if (isDiagonal)
            return matrix.Map(Root);
        var eigen = matrix.Evd(Symmetricity.Symmetric);
        return (eigen.EigenVectors * eigen.D.Map(Root)).TransposeAndMultiply(eigen.EigenVectors);
    }

    private static bool IsDiagonalOrZero((int Row, int Column, double Value) entry) =>
        entry.Row == entry.Column || entry.Value == 0;

    private static Dictionary<(int Row, int Column), (double Least, double Most)> EntryBounds(
        AmbiguitySet set,
        double[] mean
    )
    {
        var bounds = new Dictionary<(int Row, int Column), (double Least, double Most)>();
        foreach (var row in set.Rows.Where(row => row.Selectors.Length == 0))
        {
            var products = Products(row.For(0));
            if (products.Count != 1)
                continue;
            var (entry, weight) = products.Single();
            var tight = (row.Bound - row.For(0).At(mean)) / weight;
            var (least, most) = bounds.GetValueOrDefault(entry, (double.NegativeInfinity, double.PositiveInfinity));
            if (row.IsEquality || weight < 0)
                least = Math.Max(least, tight);
            if (row.IsEquality || weight > 0)
                most = Math.Min(most, tight);
            bounds[entry] = (least, most);
        }

        return bounds;
    }

    /// <summary>The nonzero coefficients of ξ_k ξ_l in a function, for k ≤ l.</summary>
    private static Dictionary<(int Row, int Column), double> Products(MomentFunction function)
    {
        var products = new Dictionary<(int Row, int Column), double>();
        void Add(int k, int l, double weight)
        {
            var entry = (Math.Min(k, l), Math.Max(k, l));
            products[entry] = products.GetValueOrDefault(entry) + weight;
            if (products[entry] == 0)
                products.Remove(entry);
        }

        foreach (var (k, curvature) in function.Curvature.Index())
            Add(k, k, curvature);
        foreach (var square in function.Coupled.Where(term => term.Kind == MomentKind.Square))
        {
            foreach (var (k, first) in square.Form.Slopes)
            {
                foreach (var (l, second) in square.Form.Slopes)
                    Add(k, l, square.Weight * first * second);
            }
        }

        return products;
    }
}
