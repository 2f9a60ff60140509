using System.Runtime.CompilerServices;

namespace ResearchKit;

/// <summary>
/// Declares the decisions of one stage. Without a shape, a declaration gives a single variable, whose bounds go by
/// name.
/// </summary>
public sealed class Stage
{
    private readonly TwoStageModel model;
    private readonly SymbolKind kind;

    internal Stage(TwoStageModel model, SymbolKind kind) => (this.model, this.kind) = (model, kind);

    /// <summary>The stage's declarations, in order. A single variable appears as an array of one.</summary>
    public IReadOnlyList<VariableArray> Variables => model.Symbols.Arrays(kind);

    /// <summary>Real variables, by default non-negative.</summary>
    [OverloadResolutionPriority(1)]
    public VariableArray Continuous(
        string name,
        Shape shape,
        double lower = 0,
        double upper = double.PositiveInfinity
    ) => model.Symbols.Declare(kind, name, shape, lower, upper, isInteger: false);

    /// <summary>One real variable, by default non-negative.</summary>
    public Variable Continuous(string name, double lower = 0, double upper = double.PositiveInfinity) =>
        model.Symbols.Declare(kind, name, null, lower, upper, isInteger: false)[0];

    /// <summary>Whole-number variables, by default non-negative.</summary>
    [OverloadResolutionPriority(1)]
    public VariableArray Integer(string name, Shape shape, double lower = 0, double upper = double.PositiveInfinity) =>
        model.Symbols.Declare(kind, name, shape, lower, upper, isInteger: true);

    /// <summary>One whole-number variable, by default non-negative.</summary>
    public Variable Integer(string name, double lower = 0, double upper = double.PositiveInfinity) =>
        model.Symbols.Declare(kind, name, null, lower, upper, isInteger: true)[0];

    /// <summary>Variables that are 0 or 1.</summary>
    public VariableArray Binary(string name, Shape shape) => Integer(name, shape, 0, 1);

    /// <summary>One variable that is 0 or 1.</summary>
    public Variable Binary(string name) => Integer(name, lower: 0, upper: 1);
}
