namespace ResearchKit;

/// <summary>A number that is affine in the scenario: constant + Σ slope · ξ[index].</summary>
internal readonly record struct UncertainNumber(double Constant, (int Index, double Slope)[] Slopes)
{
    public static UncertainNumber Zero { get; } = new(0, []);

    public bool IsCertain => Slopes.Length == 0;

    /// <summary>The terms' coefficients times a factor, ignoring their decisions.</summary>
    public static UncertainNumber Of(IEnumerable<Term> terms, double factor = 1)
    {
        var (constant, slopes) = (0.0, new List<(int, double)>());
        foreach (var term in terms)
        {
            if (term.Uncertain is null)
                constant += factor * term.Coefficient;
            else
                slopes.Add((term.Uncertain.Index, factor * term.Coefficient));
        }

        return new UncertainNumber(constant, [.. slopes]);
    }

    public UncertainNumber Times(double factor) =>
        new(
            factor * Constant,
            IsCertain ? Slopes : Array.ConvertAll(Slopes, term => (term.Index, factor * term.Slope))
        );

    public double At(ReadOnlySpan<double> scenario)
    {
        var value = Constant;
        foreach (var (index, slope) in Slopes)
            value += slope * scenario[index];
        return value;
    }

    public (double Least, double Most) Range(double[] lower, double[] upper) =>
        (
            Constant + Slopes.Sum(term => term.Slope * (term.Slope > 0 ? lower : upper)[term.Index]),
            Constant + Slopes.Sum(term => term.Slope * (term.Slope > 0 ? upper : lower)[term.Index])
        );
}
