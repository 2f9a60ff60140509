namespace ResearchKit;

/// <summary>
/// Separation over a <see cref="VertexGrid"/>: a binary for each level above the first, and one linearised product of
/// that binary with the level's gain.
/// </summary>
internal sealed class GridFormulation : IProofFormulation
{
    private readonly MathProgram program;
    private readonly VertexGrid grid;
    private readonly List<(int Coordinate, double Value, int Column)> choices = [];

    public GridFormulation(ProofProgram proof, VertexGrid grid)
    {
        program = proof.Program;
        this.grid = grid;
        var objective = proof.ObjectiveAt(grid.Origin);
        var surcharges = grid.Surcharges(proof.Price);
        LinearForm[] spending = [.. grid.Limits.Select(_ => new LinearForm())];
        foreach (var (k, levels) in grid.Levels.Index())
        {
            var taken = new LinearForm();
            foreach (var (l, level) in levels.Index().Skip(1))
            {
                var gain = proof.Gain(k, level.Value - levels[0].Value, surcharges[k][l]);
                var isChosen = program.AddColumn(0, 1, 0, integer: true);
                objective.Add(AddProduct(isChosen, gain), 1);
                taken.Add(isChosen, 1);
                choices.Add((k, level.Value, isChosen));
                if (level.Budget >= 0)
                    spending[level.Budget].Add(isChosen, 1);
            }

            if (levels.Length > 2)
                program.AddAtMost(taken, 1);
        }

        foreach (var (spent, limit) in spending.Zip(grid.Limits))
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
        var isOnGrid = point.Zip(grid.Levels, (value, levels) => levels.Any(level => level.Value == value));
        if (isOnGrid.Contains(false))
            return false;
        NoGoodCut.Add(program, choices.Select(choice => (choice.Column, point[choice.Coordinate] == choice.Value)));
        return true;
    }

    /// <summary>A column that is at most binary · gain, which suffices since it is maximised.</summary>
    private int AddProduct(int binary, BoundedForm gain)
    {
        var product = program.AddColumn(Math.Min(gain.Least, 0), Math.Max(gain.Most, 0));
        program.AddAtMost(new LinearForm((product, 1), (binary, -gain.Most)), 0);
        program.AddAtMost(new LinearForm((product, 1), (binary, -gain.Least)).Add(gain.Form, -1), -gain.Least);
        return product;
    }
}
