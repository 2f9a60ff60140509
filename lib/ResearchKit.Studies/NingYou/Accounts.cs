namespace ResearchKit.Studies.NingYou;

/// <summary>A plan's revenue and costs, in the mean over some scenarios.</summary>
/// <param name="Revenue">Sales.</param>
/// <param name="FixedInvestment">Σ c2 · Y.</param>
/// <param name="VariableInvestment">Σ c1 · QE.</param>
/// <param name="Operating">Σ c3 · W.</param>
/// <param name="Purchases">Σ c4 · P.</param>
public sealed record Accounts(
    double Revenue,
    double FixedInvestment,
    double VariableInvestment,
    double Operating,
    double Purchases
)
{
    /// <summary>What an edited objective subtracts for variables or constants of its own. In (19) it is zero.</summary>
    public double Other { get; init; }

    /// <summary>All costs together.</summary>
    public double Costs => FixedInvestment + VariableInvestment + Operating + Purchases + Other;
}
