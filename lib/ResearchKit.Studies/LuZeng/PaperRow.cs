namespace ResearchKit.Studies.LuZeng;

/// <summary>One instance of the paper's Tables 2 to 8, with what it prints for it.</summary>
/// <param name="Instance">The model's size and kind.</param>
/// <param name="Set">The kind of ambiguity set.</param>
/// <param name="R">The set's parameter, as the table gives it.</param>
/// <param name="Samples">N, or 0 for a set without samples.</param>
/// <param name="Printed">The printed results.</param>
public sealed record PaperRow(
    FacilityInstance Instance,
    SetKind Set,
    double R,
    int Samples,
    IReadOnlyList<PrintedResult> Printed
)
{
    /// <summary>The printed result of C&amp;CG-DRO, which every table has.</summary>
    public PrintedResult CcgDro => Printed.First(result => result.Algorithm == "C&CG-DRO");

    /// <summary>The rows of one of Tables 2 to 8.</summary>
    public static IReadOnlyList<PaperRow> OfTable(int number)
    {
        if (number is < 2 or > 8)
            throw new ArgumentOutOfRangeException(
                nameof(number),
                $"Table {number} has no instances. Choose one of Tables 2 to 8."
            );
        var table = Datasets.Open($"lu-zeng/table-{number}");
        double[] Numbers(string column, double missing = 0) =>
            table.Columns.Contains(column) ? table.Numbers(column, missing) : new double[table.RowCount];
        var (sites, r, samples, p, k) = (
            Numbers("sites"),
            Numbers("r"),
            Numbers("samples"),
            Numbers("p"),
            Numbers("k")
        );
        var (algorithm, lower, upper, iterations, seconds) = (
            table.Text("algorithm"),
            Numbers("lower"),
            Numbers("upper"),
            Numbers("iterations"),
            Numbers("seconds", double.PositiveInfinity)
        );
        return
        [
            .. Enumerable
                .Range(0, table.RowCount)
                .GroupBy(
                    i =>
                        (
                            Instance: new FacilityInstance(
                                (int)sites[i],
                                (int)p[i],
                                k[i] > 0 ? Hazard.Disruption : Hazard.Demand,
                                (int)k[i],
                                number is 6 or 7
                            ),
                            R: r[i],
                            Samples: (int)samples[i]
                        ),
                    i => new PrintedResult(algorithm[i], lower[i], upper[i], (int)iterations[i], seconds[i]),
                    (key, printed) =>
                        new PaperRow(
                            key.Instance,
                            (number, key.Samples) switch
                            {
                                (8, 0) => SetKind.MixedInteger,
                                (8, _) => SetKind.WassersteinL2,
                                (_, 0) => SetKind.Moment,
                                _ => SetKind.Wasserstein,
                            },
                            key.R,
                            key.Samples,
                            [.. printed]
                        )
                ),
        ];
    }

    /// <summary>The row's ambiguity set on a model.</summary>
    public AmbiguitySet SetOn(FacilityLocation problem) =>
        Set switch
        {
            SetKind.Moment => problem.MeanSet(R),
            SetKind.Wasserstein => problem.WassersteinSet(R, Samples),
            SetKind.WassersteinL2 => problem.WassersteinSet(Math.Sqrt(R), Samples, Norm.L2),
            _ => problem.MixedIntegerSet(),
        };

    /// <summary>
    /// Solves the row. An algorithm that prices by programs, as the published ones do, gets the published formulation.
    /// </summary>
    public Solution Solve(SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        var problem = new FacilityLocation(Instance, asPublished: options?.Algorithm.Pricing == Pricing.Program);
        return problem.Model.Solve(problem.CriterionOf(SetOn(problem)), options, cancellationToken);
    }

    /// <summary>The parameters, as the paper names them.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"|I| = {Instance.SiteCount}, r = ")
        + FormattableString.Invariant($"{R}{(Samples > 0 ? $", N = {Samples}" : "")}, p = ")
        + FormattableString.Invariant(
            $"{Instance.Facilities}{(Instance.Hazard == Hazard.Disruption ? $", k = {Instance.MostFailures}" : "")}"
        );
}
