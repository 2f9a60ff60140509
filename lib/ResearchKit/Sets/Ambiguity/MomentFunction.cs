namespace ResearchKit;

/// <summary>
/// A function ψ(ξ) of Lu and Zeng's (3), or the price Σ β_i ψ_i(ξ) of their (11). The part that separates by coordinate
/// is kept apart, since it decides which methods are exact.
/// </summary>
internal sealed class MomentFunction
{
    private readonly List<MomentTerm> coupled = [];

    private MomentFunction(int dimension)
    {
        Slope = new double[dimension];
        Curvature = new double[dimension];
        Kinks = new Kink[dimension][];
        Array.Fill(Kinks, []);
    }

    public double Constant { get; private set; }
    public double[] Slope { get; }
    public double[] Curvature { get; }
    public Kink[][] Kinks { get; }

    /// <summary>The terms that join several coordinates.</summary>
    public IReadOnlyList<MomentTerm> Coupled => coupled;

    public bool IsSeparable => coupled.Count == 0;
    public bool HasSeparableCurves =>
        Curvature.Any(value => value != 0) || Kinks.Any(kinks => kinks.Any(kink => kink.Weight != 0));
    public bool IsLinear => IsSeparable && !HasSeparableCurves;
    public bool IsConcave =>
        Curvature.All(value => value <= 0)
        && Kinks.All(kinks => kinks.All(kink => kink.Weight <= 0))
        && coupled.All(term => term.Weight <= 0);

    public static MomentFunction Zero(int dimension) => new(dimension);

    public static MomentFunction Linear(double[] slope) => Zero(slope.Length).Minus(slope, -1);

    public static MomentFunction Of(int dimension, IEnumerable<MomentTerm> terms)
    {
        var sum = new MomentFunction(dimension);
        foreach (var term in terms)
            sum.Add(term);
        return sum;
    }

    /// <summary>
    /// Σ weight · function. Kinks stay even at weight zero, so that a grid does not change with the prices.
    /// </summary>
    public static MomentFunction Combine(int dimension, IEnumerable<(MomentFunction Function, double Weight)> parts)
    {
        var sum = new MomentFunction(dimension);
        foreach (var (function, weight) in parts)
        {
            sum.Constant += weight * function.Constant;
            for (var k = 0; k < dimension; k++)
            {
                sum.Slope[k] += weight * function.Slope[k];
                sum.Curvature[k] += weight * function.Curvature[k];
                foreach (var kink in function.Kinks[k])
                    sum.Kinks[k] = [.. sum.Kinks[k], kink with { Weight = weight * kink.Weight }];
            }

            if (weight != 0)
                sum.coupled.AddRange(function.coupled.Select(term => term with { Weight = weight * term.Weight }));
        }

        return sum;
    }

    /// <summary>factor times this function, plus a shift.</summary>
    public MomentFunction Times(double factor, double shift = 0)
    {
        var product = Combine(Slope.Length, [(this, factor)]);
        product.Constant += shift;
        return product;
    }

    /// <summary>The function ψ' with ψ'(ξ') = ψ(ξ) at ξ'_k = ξ_k / units[k].</summary>
    public MomentFunction WithValuesIn(double[] units)
    {
        var restated = new MomentFunction(Slope.Length) { Constant = Constant };
        foreach (var (k, unit) in units.Index())
        {
            restated.Slope[k] = Slope[k] * unit;
            restated.Curvature[k] = Curvature[k] * unit * unit;
            restated.Kinks[k] = [.. Kinks[k].Select(kink => new Kink(kink.At / unit, kink.Weight * unit))];
        }

        restated.coupled.AddRange(coupled.Select(term => term.WithValuesIn(units)));
        return restated;
    }

    /// <summary>Bounds on the function over a set's bounding box; exact if it is separable.</summary>
    public (double Least, double Most) Range(UncertaintySet set)
    {
        var box = new BoxSet(set.Least, set.Most);
        double Least(MomentFunction function) =>
            function.Constant
            + function.coupled.Sum(term => Math.Min(0, term.Weight) * term.Largest(set))
            + Enumerable.Range(0, set.Dimension).Sum(k => function.Along(k, box.CheapestAlong(function, k)));
        return (Least(this), -Least(Times(-1)));
    }

    /// <summary>This function less factor · slope·ξ.</summary>
    public MomentFunction Minus(double[] slope, double factor = 1)
    {
        var difference = Combine(slope.Length, [(this, 1)]);
        for (var k = 0; k < slope.Length; k++)
            difference.Slope[k] -= factor * slope[k];
        return difference;
    }

    /// <summary>The curved terms that a multiplier could make convex, each with a positive weight.</summary>
    public MomentFunction Convexified(bool eitherSign)
    {
        double Convex(double weight) => eitherSign ? Math.Abs(weight) : Math.Max(weight, 0);
        var convex = new MomentFunction(Slope.Length);
        for (var k = 0; k < Slope.Length; k++)
        {
            convex.Curvature[k] = Convex(Curvature[k]);
            convex.Kinks[k] = [.. Kinks[k].Select(kink => kink with { Weight = Convex(kink.Weight) })];
        }

        convex.coupled.AddRange(coupled.Select(term => term with { Weight = Convex(term.Weight) }));
        return convex;
    }

    /// <summary>The part that depends on coordinate k alone.</summary>
    public double Along(int k, double value)
    {
        var total = (Slope[k] + (Curvature[k] * value)) * value;
        foreach (var (at, weight) in Kinks[k])
            total += weight * Math.Abs(value - at);
        return total;
    }

    public double At(ReadOnlySpan<double> point)
    {
        var total = Constant;
        for (var k = 0; k < point.Length; k++)
            total += Along(k, point[k]);
        foreach (var term in coupled)
            total += term.At(point);
        return total;
    }

    /// <summary>The order of magnitude by which the function varies over a set.</summary>
    public double Spread(UncertaintySet set)
    {
        double SpreadAlong(int k)
        {
            var middle = Along(k, (set.Least[k] + set.Most[k]) / 2);
            return Math.Abs(Along(k, set.Least[k]) - middle) + Math.Abs(Along(k, set.Most[k]) - middle);
        }

        var ofCoupled = coupled.Sum(term => Math.Abs(term.Weight) * term.Largest(set));
        return ofCoupled + Enumerable.Range(0, set.Dimension).Sum(SpreadAlong);
    }

    /// <summary>
    /// States the function of the given columns in a program. Unless it must be exact, the result may exceed the
    /// function, which is enough where the program wants it small and keeps convex terms convex.
    /// </summary>
    public LinearForm AddTo(MathProgram program, int[] columns, UncertaintySet set, bool isExact)
    {
        var total = new LinearForm();
        var terms = new List<MomentTerm>(coupled);
        var constant = Constant;
        for (var k = 0; k < columns.Length; k++)
        {
            // Squares are taken about the middle of the range, where they cancel least.
            var middle = (set.Least[k] + set.Most[k]) / 2;
            total.Add(columns[k], Slope[k] + (2 * Curvature[k] * middle));
            constant -= Curvature[k] * middle * middle;
            terms.Add(MomentTerm.Along(MomentKind.Square, Curvature[k], k, middle));
            foreach (var kink in Kinks[k])
                terms.Add(MomentTerm.Along(MomentKind.Absolute, kink.Weight, k, kink.At));
        }

        foreach (var term in terms.Where(term => term.Weight != 0 && term.Largest(set) > 0))
        {
            var share = MomentTermProgram.Add(program, columns, set, term, isExact || term.Weight < 0);
            total.Add(share, term.Weight * term.Largest(set));
        }

        return total.Add(program.AddColumn(1, 1), constant);
    }

    private void Add(MomentTerm term)
    {
        var weight = term.Weight;
        var shift = term.Form.Constant;
        switch (term.Kind, term.Form.Slopes)
        {
            case (MomentKind.Linear, var slopes):
                Constant += weight * shift;
                foreach (var (k, slope) in slopes)
                    Slope[k] += weight * slope;
                break;
            case (MomentKind.Absolute, [var (k, slope)]):
                Kinks[k] = [.. Kinks[k], new Kink(-shift / slope, weight * Math.Abs(slope))];
                break;
            case (MomentKind.Square, [var (k, slope)]):
                Constant += weight * shift * shift;
                Slope[k] += 2 * weight * slope * shift;
                Curvature[k] += weight * slope * slope;
                break;
            case (not MomentKind.Distance, []):
                Constant += term.At([]);
                break;
            default:
                coupled.Add(term);
                break;
        }
    }
}
