namespace ResearchKit;

/// <summary>
/// A convex risk measure on listed scenarios, in its dual form ρ(Q) = max over q of Σ_i q_i Q_i − α(q).
/// </summary>
/// <param name="Probability">The class's probability.</param>
/// <param name="Name">The measure's name.</param>
/// <param name="Listed">The scenarios. Their probabilities play no part.</param>
/// <param name="Maximiser">Gives the q that attains ρ(Q), with its penalty α(q).</param>
internal sealed record ReweightedClass(
    double Probability,
    string Name,
    KnownClass Listed,
    Func<double[], (double[] Weights, double Penalty)> Maximiser
) : ScenarioClass(Probability)
{
    public override int Dimension => Listed.Dimension;

    public override bool[] Varies => Listed.Varies;

    /// <summary>The maximiser for any Q is a member of the family, so that for Q = 0 serves.</summary>
    public override Finding Start
    {
        get
        {
            var zeros = new double[Listed.Atoms.Length];
            var (weights, penalty) = Maximiser(zeros);
            return Weigh(zeros, weights, penalty) with
            {
                Value = double.NegativeInfinity,
                Bound = double.PositiveInfinity,
            };
        }
    }

    public override IEnumerable<double> Extremes => Listed.Extremes;

    public override bool IsListed => true;

    public override bool IsHomogeneous => false;

    /// <summary>Σ_i q_i Q_i − α(q), with the scenarios that have a weight.</summary>
    public Finding Weigh(double[] costs, double[] weights, double penalty)
    {
        var all = Listed.Atoms.Select((atom, i) => new Atom(atom.Scenario, 0, weights[i], costs[i]));
        Atom[] weighed = [.. all.Where(atom => atom.Probability > 0)];
        var risk = weighed.Sum(atom => atom.Probability * atom.Value) - penalty;
        return new Finding(FindingKind.Distribution, weighed, risk, risk) { Penalty = penalty };
    }

    public override ScenarioClass InUnitsOf(double unit)
    {
        (double[], double) InUnits(double[] costs)
        {
            var (weights, penalty) = Maximiser(Array.ConvertAll(costs, cost => cost * unit));
            return (weights, penalty / unit);
        }

        return this with
        {
            Maximiser = InUnits,
        };
    }

    public override double[] AdmissibleUnits(double[] wanted) => Listed.AdmissibleUnits(wanted);

    public override ScenarioClass WithValuesIn(double[] units) => this with { Listed = Listed.WithValuesIn(units) };

    /// <summary>Every scenario must have a recourse, whatever its weight, so their mean violation tells.</summary>
    public override ScenarioClass ForViolation() => Listed with { Probability = Probability };
}
