namespace ResearchKit.Studies.Zhou;

/// <summary>One column of Table 5, printed and ours. Means are over the instances that have a DRO plan.</summary>
internal sealed record SamplingSummary(
    string Plan,
    string Law,
    double PaperFeasible,
    double PaperOf,
    int Feasible,
    int Of,
    double PaperCost,
    double Cost,
    double PaperGreen,
    double Green
)
{
    public static SamplingSummary[] Columns(IReadOnlyList<AssessedPlan> tests)
    {
        var columns = tests.ToLookup(test => (test.Plan, test.Distribution));
        var withDroPlan = columns[(SamplingExperiment.Dro, SamplingExperiment.Worst)]
            .Where(test => double.IsFinite(test.Cost))
            .Select(test => test.Instance)
            .ToHashSet();
        var paper = Datasets.Open("zhou/table-5");
        SamplingSummary Summarise((string Plan, string Law) heading, int row)
        {
            var column = columns[heading];
            var averaged = column.Where(test => withDroPlan.Contains(test.Instance));
            double Mean(Func<AssessedPlan, double> value) =>
                averaged.Select(value).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();
            return new SamplingSummary(
                heading.Plan,
                heading.Law,
                paper.Numbers("feasible")[row],
                paper.Numbers("of")[row],
                column.Count(test => double.IsFinite(test.Cost)),
                column.Count(),
                paper.Numbers("cost", double.NaN)[row],
                Mean(test => test.Cost),
                paper.Numbers("green_percent", double.NaN)[row],
                Mean(test => test.GreenPercent)
            );
        }

        return [.. paper.Text("plan").Zip(paper.Text("distribution")).Select(Summarise)];
    }

    public double PaperFeasiblePercent() => 100 * PaperFeasible / PaperOf;

    public double FeasiblePercent() => 100.0 * Feasible / Of;
}
