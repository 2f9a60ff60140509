namespace ResearchKit;

/// <summary>
/// Writes (22) for one chance constraint: a binary z_n frees the rows of sample n, and Σ z_n ≤
/// <paramref name="allowed"/>.
/// </summary>
internal sealed class IndicatorRows(
    MathProgram program,
    RowFloors floors,
    double[][] samples,
    int allowed,
    ChanceFormulation formulation
)
{
    private readonly Dictionary<int, int> indicators = [];
    private readonly Dictionary<(int Prefix, int Sample), int> conjunctions = [];

    public void Add(ModelRow[] inequalities)
    {
        foreach (var row in inequalities)
        {
            var unit = Unit(row);
            foreach (
                var (form, side) in formulation == ChanceFormulation.Quantile && RowFloors.HasCertainLeftSide(row)
                    ? [Staircase(row)]
                    : BigMRows(row)
            )
                program.AddAtLeast(
                    unit == 1
                        ? form
                        : new LinearForm([.. form.Merged().Select(term => (term.Column, term.Value / unit))]),
                    side / unit
                );
        }

        if (indicators.Count > 0)
            program.AddAtMost(new LinearForm([.. indicators.Values.Select(column => (column, 1.0))]), allowed);
    }

    /// <summary>
    /// The size of a row's right sides, where they are so small that the solver's absolute tolerance would blur them;
    /// otherwise 1.
    /// </summary>
    private double Unit(ModelRow row) =>
        RowFloors.HasCertainLeftSide(row)
        && samples.Max(sample => Math.Abs(row.RightSide.At(sample))) is var largest
        && largest is > Tolerances.ChanceSideDust and < Tolerances.SmallChanceSide
            ? Math.ScaleB(1, Math.ILogB(largest))
            : 1;

    /// <summary>a_n·x + M_n z_n ≥ b_n as in (59), where M_n reaches down to a floor that a_n·x never passes.</summary>
    private IEnumerable<(LinearForm Form, double Side)> BigMRows(ModelRow row)
    {
        var isTight = formulation == ChanceFormulation.Quantile;
        var least = allowed == 0 ? null : floors.Of(row, samples, allowed, isTight);
        foreach (var (n, sample) in samples.Index())
        {
            var (form, side) = (row.LeftSide(sample, 0, withFirstStage: true), row.RightSide.At(sample));
            var bigM = least is null ? 0 : Math.Max(0, side - least[n]);
            yield return (bigM > 0 || !isTight ? form.Add(Indicator(n), bigM) : form, side);
        }
    }

    /// <summary>
    /// With right sides h₁ ≥ h₂ ≥ … and k violations allowed: a·x + Σ_{i ≤ k} (h_i − h_{i+1}) w_i ≥ h₁, where w_i is 1
    /// only if the i largest samples are all freed. This is Luedtke, Ahmed and Nemhauser's extended formulation, and
    /// needs no big-M.
    /// </summary>
    private (LinearForm Form, double Side) Staircase(ModelRow row)
    {
        var largest = samples
            .Select((sample, n) => (Sample: n, Side: row.RightSide.At(sample)))
            .OrderByDescending(at => at.Side)
            .Take(allowed + 1)
            .ToArray();
        var form = row.LeftSide(samples[0], 0, withFirstStage: true);
        for (int i = 0, freed = 0; i < allowed && largest[i].Side > largest[allowed].Side; i++)
        {
            freed = i == 0 ? Indicator(largest[i].Sample) : Conjunction(freed, largest[i].Sample);
            form.Add(freed, largest[i].Side - largest[i + 1].Side);
        }

        return (form, largest[0].Side);
    }

    private int Indicator(int sample) =>
        indicators.TryGetValue(sample, out var column)
            ? column
            : indicators[sample] = program.AddColumn(0, 1, integer: true);

    /// <summary>Rows that rank their samples alike share these columns.</summary>
    private int Conjunction(int prefix, int sample)
    {
        if (conjunctions.TryGetValue((prefix, sample), out var column))
            return column;
        column = program.AddColumn(0, 1);
        program.AddAtMost(new LinearForm((column, 1), (prefix, -1)), 0);
        program.AddAtMost(new LinearForm((column, 1), (Indicator(sample), -1)), 0);
        return conjunctions[(prefix, sample)] = column;
    }
}
