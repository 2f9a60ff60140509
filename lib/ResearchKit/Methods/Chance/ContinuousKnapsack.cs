namespace ResearchKit;

/// <summary>Minimises a linear function over the variables' bounds and at most one row, without a solver.</summary>
internal sealed class ContinuousKnapsack(Symbol[] variables)
{
    private readonly double[] ratios = new double[variables.Length];
    private readonly int[] order = new int[variables.Length];
    private readonly double[] leastAfter = new double[variables.Length + 1];

    /// <summary>min cost·x over the bounds; −∞ if there is no limit.</summary>
    public double Least(double[] cost) => variables.Select((_, j) => Least(j, cost[j])).Sum();

    /// <summary>
    /// min cost·x with weight·x ≥ side, as the dual value λ·side + min (cost − λ·weight)·x. Every λ ≥ 0 gives a valid
    /// lower bound, and the best is the ratio cost/weight at which filling the cheapest variables first meets the row.
    /// </summary>
    public double Least(double[] cost, double[] weight, double side)
    {
        var count = variables.Length;
        for (var j = 0; j < count; j++)
            (ratios[j], order[j]) = (weight[j] == 0 ? 0 : cost[j] / weight[j], j);
        Array.Sort(ratios, order);
        for (var i = count - 1; i >= 0; i--)
            leastAfter[i] = leastAfter[i + 1] + Least(order[i], weight[order[i]]);

        var (price, filled) = (0.0, 0.0);
        for (var i = 0; i < count && (ratios[i] <= price || filled + leastAfter[i] < side); i++)
            (price, filled) = (Math.Max(price, ratios[i]), filled - Least(order[i], -weight[order[i]]));

        // Through the ratio, so that the marginal variable's reduced cost is exactly 0 and its infinite bound does no
        // harm.
        var value = price * side;
        for (var i = 0; i < count; i++)
            value += Least(order[i], weight[order[i]] == 0 ? cost[order[i]] : weight[order[i]] * (ratios[i] - price));
        return value;
    }

    private double Least(int j, double coefficient) =>
        coefficient == 0 ? 0 : coefficient * (coefficient > 0 ? variables[j].Lower : variables[j].Upper);
}
