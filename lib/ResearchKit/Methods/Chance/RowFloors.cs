namespace ResearchKit;

/// <summary>
/// Derives, for a row a(ξ)·x ≥ b(ξ) in each sample, a value that its left side cannot fall below. Big-Ms follow from
/// these.
/// </summary>
internal sealed class RowFloors(CompiledModel model, Solver solver, Deadline deadline) : IDisposable
{
    private MathProgram? relaxation;
    private int sampleRow;

    public static bool HasCertainLeftSide(ModelRow row) => row.FirstStage.All(entry => entry.Value.IsCertain);

    /// <summary>
    /// Each sample that holds implies a floor for every other. With at most <paramref name="allowed"/> violated, the
    /// highest floor but that many is valid. Unless <paramref name="isTight"/>, only the weakest is used: some sample
    /// holds.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// Neither the samples, the bounds nor the other constraints give a floor.
    /// </exception>
    public double[] Of(ModelRow row, double[][] samples, int allowed, bool isTight)
    {
        Symbol[] variables = [.. row.FirstStage.Select(entry => model.FirstStage[entry.Column])];
        var left = Array.ConvertAll(samples, sample =>
            Array.ConvertAll(row.FirstStage, entry => entry.Value.At(sample))
        );
        var right = Array.ConvertAll(samples, sample => row.RightSide.At(sample));
        var fromData = HasCertainLeftSide(row) ? right.Min() : double.NegativeInfinity;
        var knapsack = new ContinuousKnapsack(variables);
        return Array.ConvertAll(left, coefficients =>
        {
            var floor = Math.Max(fromData, knapsack.Least(coefficients));
            if (isTight || double.IsInfinity(floor))
            {
                deadline.ThrowIfPassed();
                floor = Math.Max(
                    floor,
                    left.Select((other, m) => knapsack.Least(coefficients, other, right[m]))
                        .OrderDescending()
                        .ElementAt(isTight ? allowed : samples.Length - 1)
                );
            }

            if (double.IsInfinity(floor))
                floor = OverConstraints(variables, coefficients, new double[variables.Length], 0);

            // The constraints and a sample may limit together what neither limits alone. Of any allowed + 1 samples,
            // one holds.
            if (double.IsNegativeInfinity(floor))
            {
                double[] implied =
                [
                    .. left.Select((other, m) => OverConstraints(variables, coefficients, other, right[m]))
                        .Where(value => !double.IsNegativeInfinity(value))
                        .Take(allowed + 1),
                ];
                floor = implied.Length > allowed ? implied.Min() : throw NoBigM(row, variables, coefficients);
            }

            // Where no plan exists, any floor is valid.
            return double.IsFinite(floor) ? floor : 0;
        });
    }

    public void Dispose() => relaxation?.Dispose();

    private static InvalidOperationException NoBigM(ModelRow row, Symbol[] variables, double[] coefficients)
    {
        var missing = variables
            .Zip(coefficients)
            .Where(at => at.Second != 0 && double.IsInfinity(at.Second > 0 ? at.First.Lower : at.First.Upper))
            .Select(at => $"{at.First.Name} {(at.Second > 0 ? "a lower" : "an upper")} bound");
        return new(
            $"The row '{row.Name}' has no valid big-M: neither the samples, the bounds nor the certain "
                + $"constraints limit how far it can fail. Give {string.Join(", ", missing.Take(5))}."
        );
    }

    /// <summary>
    /// min cost·x over the relaxed certain constraints and weight·x ≥ side; −∞ without a limit, +∞ without a point.
    /// </summary>
    private double OverConstraints(Symbol[] variables, double[] cost, double[] weight, double side)
    {
        if (relaxation is null)
        {
            Symbol[] relaxed =
            [
                .. model.FirstStage.Select(x => new Symbol(
                    x.Kind,
                    x.Index,
                    x.Name,
                    x.Lower,
                    x.Upper,
                    isInteger: false
                )),
            ];
            (ObjectiveRemoval.Of(model) with { FirstStage = relaxed }).AddFirstStage(
                relaxation = new MathProgram(solver)
            );
            sampleRow = relaxation.AddAtLeast(new LinearForm(), 0);
        }

        void Set(double share)
        {
            foreach (var (j, variable) in variables.Index())
            {
                relaxation.SetCost(variable.Index, share * cost[j]);
                relaxation.SetCoefficient(sampleRow, variable.Index, share * weight[j]);
            }
        }

        Set(1);
        relaxation.SetRowBounds(sampleRow, side, double.PositiveInfinity);
        var least = relaxation.Solve(new ProgramLimits(deadline)).OrThrow("a big-M").Bound;
        Set(0);
        return least;
    }
}
