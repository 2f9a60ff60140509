namespace ResearchKit;

/// <summary>A model's declarations, by kind.</summary>
internal sealed class SymbolTable(TwoStageModel model)
{
    private readonly Dictionary<SymbolKind, List<Symbol>> symbols = Enum.GetValues<SymbolKind>()
        .ToDictionary(kind => kind, _ => new List<Symbol>());
    private readonly OrderedDictionary<string, (SymbolKind Kind, VariableArray Array)> arrays = [];

    public IReadOnlyList<Symbol> this[SymbolKind kind] => symbols[kind];

    public VariableArray[] Arrays(SymbolKind kind) =>
        [.. arrays.Values.Where(entry => entry.Kind == kind).Select(entry => entry.Array)];

    /// <summary>Declares an array, or without a shape a scalar.</summary>
    public VariableArray Declare(SymbolKind kind, string name, Shape? shape, double lower, double upper, bool isInteger)
    {
        if (string.IsNullOrWhiteSpace(name))
            throw new ArgumentException("A variable needs a name.", nameof(name));
        if (arrays.ContainsKey(name))
            throw new ArgumentException(
                $"The model already has a variable named '{name}'. Choose another name; "
                    + "in a notebook, re-run the cell that creates the model.",
                nameof(name)
            );
        var least = isInteger ? Math.Ceiling(lower - Tolerances.WholeNumber) + 0.0 : lower;
        var most = isInteger ? Math.Floor(upper + Tolerances.WholeNumber) : upper;
        if (!(least <= most) || least >= 1e20 || most <= -1e20)
            throw new ArgumentException(
                $"'{name}' has no value between its bounds {Words.Figure(lower)} and "
                    + $"{Words.Figure(upper)}. Give lower <= upper, using double.NegativeInfinity or "
                    + "double.PositiveInfinity for no bound."
            );
        var lengths = shape?.Lengths ?? [1];
        if (lengths.Any(length => length < 0) || lengths.Aggregate(1.0, (count, length) => count * length) > 1e8)
            throw new ArgumentException(
                $"'{name}' cannot have shape {shape}: lengths must be non-negative, with at most 1e8 variables in all.",
                nameof(shape)
            );

        IEnumerable<string> suffixes = [""];
        foreach (var (axis, length) in lengths.Index())
        {
            var labels = shape?.Labels?[axis] ?? Enumerable.Range(0, length).Select(i => $"{i}");
            suffixes = suffixes.SelectMany(_ => labels, (prefix, label) => $"{prefix},{label}");
        }

        var variables = new List<Variable>();
        foreach (var suffix in suffixes)
        {
            var symbol = new Symbol(
                kind,
                symbols[kind].Count,
                shape is null ? name : $"{name}[{suffix[1..]}]",
                least <= -1e20 ? double.NegativeInfinity : least,
                most >= 1e20 ? double.PositiveInfinity : most,
                isInteger
            );
            symbols[kind].Add(symbol);
            variables.Add(new Variable(model, symbol));
        }

        var array = new VariableArray(name, shape ?? 1, [.. variables]);
        arrays[name] = (kind, array);
        return array;
    }
}
