namespace ResearchKit.Tests.Differential;

/// <summary>A number times at most one column and at most one uncertain value, each given by its index.</summary>
internal readonly record struct Monomial(double Coefficient, int? Column = null, int? Value = null)
{
    public double CoefficientAt(double[] scenario) => Value is { } k ? Coefficient * scenario[k] : Coefficient;
}
