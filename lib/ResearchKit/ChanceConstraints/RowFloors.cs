namespace ResearchKit;

/// <summary>Derives, for a row a(ξ)·x ≥ b(ξ) in each sample, a value that its left side cannot fall below. Big-Ms follow from these.</summary>
internal sealed class RowFloors(CompiledModel model, Solver solver, Deadline deadline) : IDisposable
{
    private MathProgram? relaxation;

    public static bool HasCertainLeftSide(ModelRow row) => row.FirstStage.All(entry => entry.Value.IsCertain);

    /// <summary>
    /// Each sample that holds implies a floor for every other. With at most <paramref name="allowed"/> violated, the highest
    /// floor but that many is valid. Without it, only the weakest is used: some sample holds.
    /// </summary>
    /// <exception cref="InvalidOperationException">Neither the samples, the bounds nor the other constraints give a floor.</exception>
    public double[] Of(ModelRow row, double[][] samples, int? allowed)
    {
        Symbol[] variables = [.. row.FirstStage.Select(entry => model.FirstStage[entry.Column])];
        var left = Array.ConvertAll(samples, sample => Array.ConvertAll(row.FirstStage, entry => entry.Value.At(sample)));
        var right = Array.ConvertAll(samples, sample => row.RightSide.At(sample));
        var fromData = HasCertainLeftSide(row) ? right.Min() : double.NegativeInfinity;
        var knapsack = new ContinuousKnapsack(variables);
        return Array.ConvertAll(left, coefficients =>
        {
            var floor = Math.Max(fromData, knapsack.Least(coefficients));
            if (allowed is not null || double.IsInfinity(floor))
            {
                deadline.ThrowIfPassed();
                floor = Math.Max(floor, left.Select((other, m) => knapsack.Least(coefficients, other, right[m])).OrderDescending().ElementAt(allowed ?? samples.Length - 1));
            }

            return double.IsFinite(floor) ? floor : OverConstraints(row, variables, coefficients);
        });
    }

    public void Dispose() => relaxation?.Dispose();

    private double OverConstraints(ModelRow row, Symbol[] variables, double[] coefficients)
    {
        if (relaxation is null)
        {
            Symbol[] relaxed = [.. model.FirstStage.Select(x => new Symbol(x.Kind, x.Index, x.Name, x.Lower, x.Upper, isInteger: false))];
            (model.WithoutObjective() with { FirstStage = relaxed }).AddFirstStage(relaxation = new MathProgram(solver));
        }

        foreach (var (variable, coefficient) in variables.Zip(coefficients))
            relaxation.SetCost(variable.Index, coefficient);
        var result = relaxation.Solve(new ProgramLimits(deadline)).OrThrow("a big-M");
        foreach (var variable in variables)
            relaxation.SetCost(variable.Index, 0);

        // Where the constraints admit no plan, any floor is valid.
        if (result.Status != SolveStatus.Unbounded)
            return result.Status == SolveStatus.Optimal ? result.Objective : 0;
        var missing = variables.Zip(coefficients).Where(at => at.Second != 0 && double.IsInfinity(at.Second > 0 ? at.First.Lower : at.First.Upper))
            .Select(at => $"{at.First.Name} {(at.Second > 0 ? "a lower" : "an upper")} bound");
        throw new InvalidOperationException($"The row '{row.Name}' has no valid big-M: in a violated sample it can fail by any amount. Give {string.Join(", ", missing.Take(5))}.");
    }
}
