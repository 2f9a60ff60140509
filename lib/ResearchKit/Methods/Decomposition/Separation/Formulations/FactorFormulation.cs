namespace ResearchKit;

/// <summary>
/// Pricing over a product of correlated budget sets. The dual objective is linear in z with one slope h_j = Σ_k g_k
/// A_kj an axis, so each binary needs one product. A fractional budget adds binaries for the one axis that takes the
/// fraction. A set that is cut off has other vertices, and is stated by its optimality conditions.
/// </summary>
internal sealed class FactorFormulation : IProofFormulation
{
    private readonly MathProgram program;
    private readonly List<Func<double[], double[]>> readers = [];
    private readonly List<int> binaries = [];
    private readonly bool isCut;
    private double[]? lastValues;

    /// <param name="parts">The program and its dual.</param>
    /// <param name="axes">The set.</param>
    /// <param name="ranges">The range of each h_j; by default what the sensitivities' bounds imply.</param>
    public FactorFormulation(ProofProgram parts, FactorAxes axes, (double Least, double Most)[]? ranges)
    {
        (program, isCut) = (parts.Program, axes.Factors.Any(factor => factor.Cut is not null));
        Slopes =
        [
            .. axes.Steps.Select(
                (steps, j) =>
                {
                    var form = parts.GainAlong(steps);
                    var (least, most) = ranges?[j] ?? parts.Range(form);
                    var slope = program.AddColumn(least, most);
                    program.AddRow(form.Add(slope, -1), 0, 0);
                    return slope;
                }
            ),
        ];
        var objective = parts.ObjectiveAt(axes.Center);
        foreach (var (f, factor) in axes.Factors.Index())
            objective.Linear.Add(
                factor.Cut is null
                    ? AddVertices(factor, Slopes[axes.Of(f)])
                    : AddCut(factor, factor.Cut, Slopes[axes.Of(f)])
            );
        Objective = objective;
    }

    /// <summary>The columns h_j.</summary>
    public int[] Slopes { get; }

    public QuadraticForm Objective { get; }

    public double[] Read(double[] values) => [.. readers.SelectMany(read => read(lastValues = values))];

    /// <summary>Cuts off the binaries behind the point last read.</summary>
    public bool TryExclude(double[] point) => !isCut && Exclude(program, binaries, lastValues);

    /// <summary>Requires some binary to differ from its value in a solution, if there is one.</summary>
    public static bool Exclude(MathProgram program, IEnumerable<int> binaries, double[]? values)
    {
        if (values is null)
            return false;
        var differences = new LinearForm([.. binaries.Select(column => (column, values[column] > 0.5 ? -1.0 : 1))]);
        program.AddAtLeast(differences, 1 - differences.Terms.Count(term => term.Value < 0));
        return true;
    }

    /// <summary>
    /// Splits each h_j among the levels of z_j, which is the convex hull of one axis. A maximiser gives z_j the sign of
    /// h_j and spends the budget on the largest |h_j|, so each level admits only part of the range.
    /// </summary>
    private LinearForm AddVertices(CorrelatedBudgetSet factor, int[] slopes)
    {
        var (whole, fraction) = ((int)factor.Limit, factor.Limit % 1);
        double[] smallest =
        [
            .. slopes.Select(h => Math.Max(0, Math.Max(program.Lower[h], -program.Upper[h]))).OrderDescending(),
        ];
        double[] largest = [.. slopes.Select(h => Math.Max(-program.Lower[h], program.Upper[h])).OrderDescending()];

        // The levels' sizes, with the first and last rank that |h_j| has there.
        (double Size, int First, int Last)[] kinds =
        [
            (1, 0, whole - 1),
            (fraction, whole, fraction > 0 ? whole : whole - 1),
            (0, (int)Math.Ceiling(factor.Limit), slopes.Length - 1),
        ];
        var (rise, counts) = (new LinearForm(), Array.ConvertAll(kinds, _ => new LinearForm()));
        var choices = new List<(int Axis, double Z, int Column)>();
        foreach (var (j, slope) in slopes.Index())
        {
            var (shares, taken) = (new LinearForm((slope, -1)), new LinearForm());
            foreach (var (kind, (size, first, last)) in kinds.Index().Where(at => at.Item.First <= at.Item.Last))
            {
                (double Z, double Least, double Most)[] levels =
                    size == 0
                        ? [(0, -largest[first], largest[first])]
                        : [(size, smallest[last], largest[first]), (-size, -largest[first], -smallest[last])];
                foreach (
                    var (z, least, most) in levels
                        .Select(level =>
                            (
                                level.Z,
                                Math.Max(level.Least, program.Lower[slope]),
                                Math.Min(level.Most, program.Upper[slope])
                            )
                        )
                        .Where(level => level.Item2 <= level.Item3)
                )
                {
                    var (chosen, share) = (
                        program.AddColumn(0, 1, 0, integer: true),
                        program.AddColumn(Math.Min(least, 0), Math.Max(most, 0))
                    );
                    program.AddAtMost(new LinearForm((share, 1), (chosen, -most)), 0);
                    program.AddAtLeast(new LinearForm((share, 1), (chosen, -least)), 0);
                    shares.Add(share, 1);
                    taken.Add(chosen, 1);
                    counts[kind].Add(chosen, 1);
                    rise.Add(share, z);
                    choices.Add((j, z, chosen));
                }
            }

            program.AddRow(shares, 0, 0);
            program.AddRow(taken, 1, 1);
        }

        foreach (var (count, (_, first, last)) in counts.Zip(kinds).Take(2))
            program.AddRow(count, last - first + 1, last - first + 1);
        binaries.AddRange(choices.Select(choice => choice.Column));
        readers.Add(values =>
            factor.At([.. choices.Where(choice => values[choice.Column] > 0.5).Select(choice => choice.Z)])
        );
        return rise;
    }

    private LinearForm AddCut(CorrelatedBudgetSet factor, PolyhedronSet cut, int[] slopes)
    {
        var columns = cut.AddTo(program);
        readers.Add(values => factor.AtParts(cut.Read(values, columns)));
        return PolyhedronFormulation.AddRise(
            program,
            cut,
            columns,
            new double[cut.Dimension],
            [
                .. slopes.Select(h => (new LinearForm((h, 1)), program.Lower[h], program.Upper[h])),
                .. slopes.Select(h => (new LinearForm((h, -1)), -program.Upper[h], -program.Lower[h])),
            ]
        );
    }
}
