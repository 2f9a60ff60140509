namespace ResearchKit;

/// <summary>Wraps an oracle in a <see cref="FeasibilityFirstOracle"/>.</summary>
internal sealed class FeasibilityFirstChoice : IChoice<OracleTraits, Func<IOracle>>
{
    public string Name => "feasibility first";

    /// <summary>
    /// Where a plan is only assessed, separation finds a scenario without recourse by itself. Oracle-1 does none.
    /// </summary>
    private static bool Applies(ClassTraits traits) =>
        traits.Preferences.IsAssessment
            ? traits.Algorithm.Oracle == Oracle.FiniteProgram && !traits.Whole.Model.IsElastic
            : traits.Preferences.SeparatesFeasibility;

    public Fit Accepts(OracleTraits traits) =>
        Applies(traits.Class)
            ? Fit.Yes("The algorithm asks for the worst expected violation before the worst expected cost.")
            : Fit.Irrelevant;

    public Func<IOracle> Make(OracleTraits traits, StrategyDraft draft)
    {
        var algorithm = traits.Class.Algorithm;
        return () =>
            new FeasibilityFirstOracle(traits.NewViolationOracle(), traits.NewOracle())
            {
                SeedsCost = algorithm.SeedFromFeasibility,

                // The default postpones the proof of the cost only. A surrogate postpones both.
                AlwaysProvesFeasibility = algorithm.Oracle == Oracle.Automatic,
            };
    }
}
