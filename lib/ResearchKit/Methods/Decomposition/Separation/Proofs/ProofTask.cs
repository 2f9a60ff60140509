namespace ResearchKit;

/// <summary>One request to be proved, with the ways to put the recourse's dual into its program.</summary>
/// <param name="Scope">The set and the plan.</param>
/// <param name="Request">The price and the value to beat.</param>
/// <param name="StartValue">Q at the request's last start.</param>
/// <param name="Program">An empty program.</param>
/// <param name="Ranges">Each sensitivity's range over all duals, as <see cref="DualRecourse.Ranges"/> gives it.</param>
/// <param name="Cone">The bounds that stand in where a range is infinite.</param>
internal sealed record ProofTask(
    SeparationScope Scope,
    SeparationRequest Request,
    double StartValue,
    MathProgram Program,
    Lazy<Dictionary<int, (double Least, double Most)>?> Ranges,
    DualCone Cone
)
{
    public UncertaintySet Support => Scope.Support;

    public MomentFunction Price => Request.Price;

    public RecourseAtPlan Recourse => Scope.Function.AtPlan;

    /// <summary>A known scenario.</summary>
    public double[] Start => Request.Starts[^1];

    /// <summary>
    /// A level that the start's Q − price is safely above, so that a program held to it keeps its optimum.
    /// </summary>
    public double LevelBelowStart =>
        StartValue - Price.At(Start) - Request.Tolerance - (Tolerances.LevelMargin * Math.Abs(StartValue));

    public bool HasBoundedDuals => Ranges.Value?.Values.All(range => double.IsFinite(range.Most - range.Least)) == true;

    /// <summary>
    /// The set as correlated budget sets, if it is a product of some and the price is linear on all of it.
    /// </summary>
    public FactorAxes? Axes() =>
        Price.IsLinear && Scope.IsWholeSet && Support.Factors is { } factors ? new FactorAxes(factors) : null;

    /// <summary>
    /// What confines the duals to those that could reach a level; null if nothing bounds the sensitivities on a side.
    /// </summary>
    public ConfinedDual.Setting? Confinement(FactorAxes axes, double level) =>
        (ConfinedDual.Signs(Recourse) ?? Ranges.Value) is { } known
            ? new(Scope.Function, Support, axes, known, Price, level)
            : null;

    /// <summary>The dual with λ = 1 and free sensitivities, for a formulation that brings bounds of its own.</summary>
    public ProofProgram AddFreeDual(double[] reference)
    {
        var scale = Program.AddColumn(1, 1);
        return new ProofProgram(
            Program,
            new DualRecourse(Program, Recourse, Support, reference, scale, null),
            scale,
            Price,
            0
        );
    }

    /// <summary>The dual within its own ranges where those are finite, and otherwise within the cone.</summary>
    public ProofDual AddDual(double[] reference, bool withScenario = false) =>
        HasBoundedDuals
            ? ProofDual.Bounded(this, reference, withScenario)
            : ProofDual.InCone(this, reference, withScenario);
}
