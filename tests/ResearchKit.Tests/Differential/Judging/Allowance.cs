namespace ResearchKit.Tests.Differential;

/// <summary>
/// What the judge forgives as rounding, in the twin's units. None of it depends on the user's units or on a big-M,
/// because the answer must not. These follow from the solvers' tolerances: do not widen them to make a case pass.
/// </summary>
internal static class Allowance
{
    /// <summary>The loosest tolerance of any solver, on integrality and on a well-scaled row.</summary>
    public const double SolverTolerance = 1e-6;

    // No twin prices a unit above this, other than by its penalty.
    private const double OrdinaryPrice = 100;

    // A twin costs more than this only by paying its penalty.
    private const double OrdinaryCost = 5_000;

    // A few dozen roundings of a quantity near 100, which even an exact method suffers.
    private const double ArithmeticError = 1e-11;

    /// <summary>
    /// For a bound, a row or a plan's value of this size. A row scaled to a largest coefficient of 1 may be off by the
    /// solver's tolerance, and a twin's coefficients reach about 10.
    /// </summary>
    public static double OfQuantity(double size) => (10 * SolverTolerance) + (1e-7 * Math.Abs(size));

    /// <summary>
    /// For a cost. A row that is off by the tolerance changes it by that much times the row's price, which is the
    /// penalty only where the penalty is paid. Elsewhere a penalty excuses only the error of arithmetic: a shortage of
    /// −1e-7 that earns 1 is a false bound. At an ordinary cost of 100 this comes to between 2e-4 and 3e-4.
    /// </summary>
    public static double OfCost(double cost, double penalty)
    {
        var size = double.IsFinite(cost) ? Math.Abs(cost) : 0;
        var price = size > OrdinaryCost ? Math.Max(penalty, OrdinaryPrice) : OrdinaryPrice;
        return (SolverTolerance * (size + price)) + (ArithmeticError * penalty);
    }
}
