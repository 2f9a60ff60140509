namespace ResearchKit;

/// <summary>A binary for each level of a grid, and one linearised product with each.</summary>
internal sealed class GridFormulation : IProofFormulation
{
    private readonly MathProgram program;
    private readonly VertexGrid grid;
    private readonly List<(int Coordinate, double Value, int Column)> choices = [];

    public GridFormulation(ProofProgram parts, VertexGrid grid)
    {
        (program, this.grid) = (parts.Program, grid);
        var (objective, surcharges) = (parts.ObjectiveAt(grid.Origin), grid.Surcharges(parts.Price));
        LinearForm[] budgets = [.. grid.Limits.Select(_ => new LinearForm())];
        foreach (var (k, levels) in grid.Levels.Index())
        {
            var taken = new LinearForm();
            for (var level = 1; level < levels.Length; level++)
            {
                var (gain, least, most) = parts.Gain(k, levels[level].Value - levels[0].Value, surcharges[k][level]);
                var (chosen, product) = (
                    program.AddColumn(0, 1, 0, integer: true),
                    program.AddColumn(Math.Min(least, 0), Math.Max(most, 0))
                );
                program.AddAtMost(new LinearForm((product, 1), (chosen, -most)), 0);
                program.AddAtMost(new LinearForm((product, 1), (chosen, -least)).Add(gain, -1), -least);
                objective.Add(product, 1);
                taken.Add(chosen, 1);
                choices.Add((k, levels[level].Value, chosen));
                if (levels[level].Budget >= 0)
                    budgets[levels[level].Budget].Add(chosen, 1);
            }

            if (levels.Length > 2)
                program.AddAtMost(taken, 1);
        }

        foreach (var (spent, limit) in budgets.Zip(grid.Limits))
            program.AddAtMost(spent, limit);
        objective.Maximise();
    }

    public double[] Read(double[] values)
    {
        var point = grid.Origin;
        foreach (var choice in choices.Where(choice => values[choice.Column] > 0.5))
            point[choice.Coordinate] = choice.Value;
        return point;
    }

    public bool TryExclude(double[] point)
    {
        if (point.Where((value, k) => grid.Levels[k].All(level => level.Value != value)).Any())
            return false;
        var differences = new LinearForm([
            .. choices.Select(choice => (choice.Column, point[choice.Coordinate] == choice.Value ? -1.0 : 1)),
        ]);
        program.AddAtLeast(differences, 1 - differences.Terms.Count(term => term.Value < 0));
        return true;
    }
}
