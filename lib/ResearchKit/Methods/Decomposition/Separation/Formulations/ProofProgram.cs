namespace ResearchKit;

/// <summary>
/// What every pricing program shares. Its objective is the dual objective − λ·(Threshold + Price(ξ)).
/// </summary>
internal sealed record ProofProgram(
    MathProgram Program,
    DualRecourse Dual,
    int Scale,
    MomentFunction Price,
    double Threshold
)
{
    /// <summary>The form factor·g_k − charge·λ, with its range.</summary>
    public (LinearForm Form, double Least, double Most) Gain(int k, double factor, double charge)
    {
        var form = new LinearForm((Scale, -charge));
        if (Dual.Sensitivities.TryGetValue(k, out var sensitivity))
            form.Add(sensitivity, factor);
        var (least, most) = Range(form);
        return (form, least, most);
    }

    /// <summary>What a move of ξ adds to the objective, under a linear price.</summary>
    public LinearForm GainAlong((int Coordinate, double Step)[] steps) =>
        steps.Aggregate(new LinearForm(), (sum, at) =>
            sum.Add(Gain(at.Coordinate, at.Step, at.Step * Price.Slope[at.Coordinate]).Form)
        );

    /// <summary>The range that the columns' bounds allow a form.</summary>
    public (double Least, double Most) Range(LinearForm form)
    {
        double Extreme(Func<double, double, double> pick) =>
            form.Merged()
                .Sum(term => pick(term.Value * Program.Lower[term.Column], term.Value * Program.Upper[term.Column]));
        return (Extreme(Math.Min), Extreme(Math.Max));
    }

    /// <summary>The objective's value if ξ stayed at the dual's reference point.</summary>
    public QuadraticForm ObjectiveAt(double[] reference)
    {
        var objective = new QuadraticForm(Program).Add(Scale, -Threshold - Price.At(reference));
        objective.Linear.Add(Dual.AtReference);
        return objective;
    }
}
