namespace ResearchKit.Tests;

internal static class ComparisonModels
{
    /// <summary>Stock at a unit cost, which must cover the demand.</summary>
    public static TwoStageModel Stock(double most, bool wholeUnits = false)
    {
        var model = new TwoStageModel();
        var (stock, sold) = (
            model.FirstStage.Continuous("stock", upper: most),
            wholeUnits ? model.Recourse.Integer("sold") : model.Recourse.Continuous("sold")
        );
        model.Add(sold >= model.Uncertain("demand"));
        model.Add(sold <= stock);
        model.Minimize(stock);
        return model;
    }

    /// <summary>The loss of <see cref="NewsvendorModel"/> with a shortage cost of 3.</summary>
    public static double Loss(double order, double demand) => Math.Max(order - demand, 3 * (demand - order));

    public static double[][] Column(params IEnumerable<double> values) => [.. values.Select(value => new[] { value })];

    public static double[] Skewed(int count, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ => 100 - (10 * Math.Log(1 - random.NextDouble())))];
    }

    public static double Deviation(double[] values) =>
        Math.Sqrt(values.Sum(value => Math.Pow(value - values.Average(), 2)) / (values.Length - 1));
}
