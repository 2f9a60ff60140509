namespace ResearchKit;

/// <summary>Cuts off one assignment of binaries: Σ z over those at 0, plus Σ (1 − z) over those at 1, is ≥ 1.</summary>
internal static class NoGoodCut
{
    public static void Add(MathProgram program, IEnumerable<(int Column, bool IsOne)> assignment)
    {
        var differences = new LinearForm([.. assignment.Select(binary => (binary.Column, binary.IsOne ? -1.0 : 1))]);
        var ones = differences.Terms.Count(term => term.Value < 0);
        program.AddAtLeast(differences, 1 - ones);
    }

    /// <summary>Cuts off the binaries' values in a solution; false if there is no solution yet.</summary>
    public static bool TryAdd(MathProgram program, IEnumerable<int> binaries, double[]? solution)
    {
        if (solution is null)
            return false;
        Add(program, binaries.Select(column => (column, solution[column] > 0.5)));
        return true;
    }
}
