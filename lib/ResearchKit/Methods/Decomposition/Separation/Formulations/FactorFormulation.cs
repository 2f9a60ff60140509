namespace ResearchKit;

/// <summary>
/// Separation over a product of correlated budget sets. The dual objective is linear in z, with one slope
/// h_j = Σ_k g_k A_kj for each axis, so each binary needs one product. A fractional budget adds binaries for the one
/// axis that takes the fraction. A set that is cut off has other vertices, and is stated by its optimality conditions.
/// </summary>
internal sealed class FactorFormulation : IProofFormulation
{
    private readonly MathProgram program;
    private readonly bool isCut;

    // For each factor, its point in a solution.
    private readonly List<Func<double[], double[]>> readers = [];
    private readonly List<int> binaries = [];
    private double[]? lastSolution;

    /// <param name="proof">The program and its dual.</param>
    /// <param name="axes">The set.</param>
    /// <param name="ranges">The range of each h_j; by default what the sensitivities' bounds imply.</param>
    public FactorFormulation(ProofProgram proof, FactorAxes axes, (double Least, double Most)[]? ranges)
    {
        program = proof.Program;
        isCut = axes.Factors.Any(factor => factor.Cut is not null);
        Slopes = new int[axes.Steps.Length];
        foreach (var (j, steps) in axes.Steps.Index())
        {
            var gain = proof.GainAlong(steps);
            var (least, most) = ranges?[j] ?? proof.Range(gain);
            Slopes[j] = program.AddColumn(least, most);
            program.AddRow(gain.Add(Slopes[j], -1), 0, 0);
        }

        Objective = proof.ObjectiveAt(axes.Center);
        foreach (var (f, factor) in axes.Factors.Index())
        {
            var slopes = Slopes[axes.Of(f)];
            var rise = factor.Cut is null ? AddVertices(factor, slopes) : AddCut(factor, factor.Cut, slopes);
            Objective.Linear.Add(rise);
        }
    }

    /// <summary>The columns h_j.</summary>
    public int[] Slopes { get; }

    public QuadraticForm Objective { get; }

    public double[] Read(double[] values)
    {
        lastSolution = values;
        return [.. readers.SelectMany(read => read(values))];
    }

    /// <summary>Cuts off the binaries behind the point last read.</summary>
    public bool TryExclude(double[] point) => !isCut && NoGoodCut.TryAdd(program, binaries, lastSolution);

    /// <summary>
    /// Splits each h_j among the levels of z_j, which is the convex hull of one axis, and returns h·z.
    /// </summary>
    private LinearForm AddVertices(CorrelatedBudgetSet factor, int[] slopes)
    {
        var wholeCount = new LinearForm();
        var fractionCount = new LinearForm();
        var levels = Levels(factor.Limit, slopes);
        var rise = new LinearForm();
        var choices = new List<(double Z, int Column)>();
        foreach (var slope in slopes)
        {
            var shares = new LinearForm((slope, -1));
            var taken = new LinearForm();
            foreach (var level in levels)
            {
                var least = Math.Max(level.LeastSlope, program.Lower[slope]);
                var most = Math.Min(level.MostSlope, program.Upper[slope]);
                if (least > most)
                    continue;

                // The share is h_j at the chosen level, and 0 at the others.
                var isChosen = program.AddColumn(0, 1, 0, integer: true);
                var share = program.AddColumn(Math.Min(least, 0), Math.Max(most, 0));
                program.AddAtMost(new LinearForm((share, 1), (isChosen, -most)), 0);
                program.AddAtLeast(new LinearForm((share, 1), (isChosen, -least)), 0);
                shares.Add(share, 1);
                taken.Add(isChosen, 1);
                rise.Add(share, level.Z);
                choices.Add((level.Z, isChosen));
                if (Math.Abs(level.Z) == 1)
                    wholeCount.Add(isChosen, 1);
                else if (level.Z != 0)
                    fractionCount.Add(isChosen, 1);
            }

            program.AddRow(shares, 0, 0);
            program.AddRow(taken, 1, 1);
        }

        var wholeAxes = Math.Floor(factor.Limit);
        var fractionAxes = Math.Ceiling(factor.Limit) - wholeAxes;
        program.AddRow(wholeCount, wholeAxes, wholeAxes);
        program.AddRow(fractionCount, fractionAxes, fractionAxes);
        binaries.AddRange(choices.Select(choice => choice.Column));
        double[] ChosenZ(double[] values) =>
            [.. choices.Where(choice => values[choice.Column] > 0.5).Select(choice => choice.Z)];
        readers.Add(values => factor.At(ChosenZ(values)));
        return rise;
    }

    /// <summary>
    /// The values of z_j at a vertex. A maximiser gives z_j the sign of h_j and spends the budget on the largest |h_j|.
    /// So each level belongs to certain ranks of |h_j|, and admits only the slopes that those ranks can have.
    /// </summary>
    private List<AxisLevel> Levels(double budget, int[] slopes)
    {
        double LeastSize(int h) => Math.Max(0, Math.Max(program.Lower[h], -program.Upper[h]));
        double MostSize(int h) => Math.Max(-program.Lower[h], program.Upper[h]);
        double[] leastAtRank = [.. slopes.Select(LeastSize).OrderDescending()];
        double[] mostAtRank = [.. slopes.Select(MostSize).OrderDescending()];

        var levels = new List<AxisLevel>();
        void AddBothSigns(double size, int firstRank, int lastRank)
        {
            levels.Add(new AxisLevel(size, leastAtRank[lastRank], mostAtRank[firstRank]));
            levels.Add(new AxisLevel(-size, -mostAtRank[firstRank], -leastAtRank[lastRank]));
        }

        var whole = (int)budget;
        var moved = (int)Math.Ceiling(budget);
        if (whole > 0)
            AddBothSigns(1, 0, whole - 1);
        if (moved > whole)
            AddBothSigns(budget - whole, whole, whole);
        if (moved < slopes.Length)
            levels.Add(new AxisLevel(0, -mostAtRank[moved], mostAtRank[moved]));
        return levels;
    }

    /// <summary>Returns the greatest h·(z⁺ − z⁻) over the polyhedron that the floor leaves.</summary>
    private LinearForm AddCut(CorrelatedBudgetSet factor, PolyhedronSet cut, int[] slopes)
    {
        var columns = cut.AddTo(program);
        readers.Add(values => factor.AtParts(cut.Read(values, columns)));
        var up = slopes.Select(h => new BoundedForm(new LinearForm((h, 1)), program.Lower[h], program.Upper[h]));
        var down = slopes.Select(h => new BoundedForm(new LinearForm((h, -1)), -program.Upper[h], -program.Lower[h]));
        var origin = new double[cut.Dimension];
        return PolyhedronFormulation.AddRise(program, cut, columns, origin, [.. up, .. down]);
    }

    /// <summary>A value of z_j, and the range of h_j in which a maximiser can take it.</summary>
    private readonly record struct AxisLevel(double Z, double LeastSlope, double MostSlope);
}
