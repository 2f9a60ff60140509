namespace ResearchKit;

/// <summary>
/// What every separation program shares. It maximises the dual objective − λ·(Threshold + Price(ξ)), where λ is the
/// column Scale.
/// </summary>
internal sealed record ProofProgram(
    MathProgram Program,
    DualRecourse Dual,
    int Scale,
    MomentFunction Price,
    double Threshold
)
{
    /// <summary>
    /// step·g_k − charge·λ: what a step of ξ_k adds to the objective, if it raises the price by the charge.
    /// </summary>
    public BoundedForm Gain(int k, double step, double charge)
    {
        var form = new LinearForm((Scale, -charge));
        if (Dual.Sensitivities.TryGetValue(k, out var sensitivity))
            form.Add(sensitivity, step);
        var (least, most) = Range(form);
        return new BoundedForm(form, least, most);
    }

    /// <summary>v_k = g_k − λ·slope_k, the gain of a unit step under a linear price.</summary>
    public BoundedForm UnitGain(int k) => Gain(k, 1, Price.Slope[k]);

    /// <summary>What a move of ξ adds to the objective, under a linear price.</summary>
    public LinearForm GainAlong((int Coordinate, double Step)[] steps)
    {
        var sum = new LinearForm();
        foreach (var (k, step) in steps)
            sum.Add(Gain(k, step, step * Price.Slope[k]).Form);
        return sum;
    }

    /// <summary>The range that the columns' bounds allow a form.</summary>
    public (double Least, double Most) Range(LinearForm form)
    {
        var least = 0.0;
        var most = 0.0;
        foreach (var (column, value) in form.Merged())
        {
            var atLower = value * Program.Lower[column];
            var atUpper = value * Program.Upper[column];
            least += Math.Min(atLower, atUpper);
            most += Math.Max(atLower, atUpper);
        }

        return (least, most);
    }

    /// <summary>The objective's value if ξ stayed at the dual's reference point.</summary>
    public QuadraticForm ObjectiveAt(double[] reference)
    {
        var objective = new QuadraticForm(Program).Add(Scale, -Threshold - Price.At(reference));
        objective.Linear.Add(Dual.AtReference);
        return objective;
    }
}
