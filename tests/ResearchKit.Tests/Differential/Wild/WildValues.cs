using System.Runtime.CompilerServices;

namespace ResearchKit.Tests.Differential;

/// <summary>
/// Turns a criterion's data into the user's units. It notes each under its name in the caller, since a criterion does
/// not print its numbers.
/// </summary>
internal sealed class WildValues(TwoStageModel model, VariableArray values, Units units)
{
    public TwoStageModel Model => model;
    public VariableArray Values => values;
    public List<(string Name, object Value)> Notes { get; } = [];

    public double[] Point(double[] point, [CallerArgumentExpression(nameof(point))] string name = null) =>
        Noted(units.ToWild(point), name);

    public double[][] Points(double[][] points, [CallerArgumentExpression(nameof(points))] string name = null) =>
        Noted(Array.ConvertAll(points, units.ToWild), name);

    /// <summary>A matrix with a row for each coordinate.</summary>
    public double[][] Matrix(double[][] rows, [CallerArgumentExpression(nameof(rows))] string name = null) =>
        Noted(Lists.Of(rows.Length, k => Array.ConvertAll(rows[k], entry => entry * units.Values[k])), name);

    /// <summary>A distance between points whose coordinates share one unit.</summary>
    public double Distance(double length, [CallerArgumentExpression(nameof(length))] string name = null) =>
        Noted(length * units.Values.Distinct().Single(), name);

    public T Noted<T>(T value, [CallerArgumentExpression(nameof(value))] string name = null)
    {
        Notes.Add((name, value));
        return value;
    }
}
