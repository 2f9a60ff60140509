namespace ResearchKit;

/// <summary>Wraps an oracle in an <see cref="UnprovedOracle"/>.</summary>
internal sealed class LocalSearchChoice : IChoice<OracleTraits, Func<IOracle>>
{
    public string Name => "local search";

    public Fit Accepts(OracleTraits traits) =>
        traits.Class.Algorithm.Pricing == Pricing.LocalSearch
            ? Fit.Yes("The algorithm asks for no proof beyond what the separators give.")
            : Fit.Irrelevant;

    public Func<IOracle> Make(OracleTraits traits, StrategyDraft draft) => () => new UnprovedOracle(traits.NewOracle());
}
