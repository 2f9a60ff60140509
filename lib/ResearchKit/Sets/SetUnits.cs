namespace ResearchKit;

/// <summary>
/// The change of variables ξ'_k = ξ_k / units[k]. Units are powers of two, so it adds no rounding error.
/// </summary>
internal static class SetUnits
{
    // While all sizes lie between these, a solver's absolute tolerances suit them as they are.
    private const double LeastOrdinarySize = 1e-3;
    private const double MostOrdinarySize = 1e5;

    public static double[] Ones(int dimension) => [.. Enumerable.Repeat(1.0, dimension)];

    public static bool AreOnes(double[] units) => units.All(unit => unit == 1);

    /// <summary>ξ' from ξ.</summary>
    public static double[] Divide(double[] point, double[] units) => [.. point.Select((value, k) => value / units[k])];

    /// <summary>ξ' from ξ, for each point.</summary>
    public static double[][] Divide(double[][] points, double[] units) =>
        Array.ConvertAll(points, point => Divide(point, units));

    /// <summary>The same atoms at ξ'.</summary>
    public static Atom[] Divide(Atom[] atoms, double[] units) =>
        Array.ConvertAll(atoms, atom => atom with { Scenario = Divide(atom.Scenario, units) });

    /// <summary>ξ from ξ', or a slope in ξ' from one in ξ.</summary>
    public static double[] Multiply(double[] vector, double[] units) =>
        [.. vector.Select((value, k) => value * units[k])];

    /// <summary>The affine function of ξ' that has the form's value at ξ.</summary>
    public static UncertainNumber Restate(UncertainNumber form, double[] units) =>
        new(form.Constant, Array.ConvertAll(form.Slopes, term => (term.Index, term.Slope * units[term.Index])));

    /// <summary>Units near the sizes of the coordinates, or all 1 if every size is ordinary or zero.</summary>
    public static double[] ForSizes(double[] sizes)
    {
        static bool IsKnown(double size) => size > 0 && double.IsFinite(size);
        if (sizes.Where(IsKnown).All(size => size is >= LeastOrdinarySize and <= MostOrdinarySize))
            return Ones(sizes.Length);
        return Array.ConvertAll(sizes, size => IsKnown(size) ? Math.ScaleB(1, Math.ILogB(size)) : 1);
    }

    /// <summary>
    /// One unit for all coordinates: the geometric mean of those wanted. It is rounded towards 1, so that it reaches 1
    /// if it is taken again and again while something else holds one coordinate there.
    /// </summary>
    public static double[] Common(double[] wanted)
    {
        var exponent = (int)Math.Truncate(wanted.Average(Math.ILogB));
        return [.. Enumerable.Repeat(Math.ScaleB(1, exponent), wanted.Length)];
    }
}
