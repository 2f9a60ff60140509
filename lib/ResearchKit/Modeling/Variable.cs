namespace ResearchKit;

/// <summary>One declared scalar of a model: a decision, an uncertain value or a selector.</summary>
public sealed class Variable : Expression
{
    internal Variable(TwoStageModel model, Symbol symbol)
        : base(model, symbol.Kind == SymbolKind.Uncertain ? new Term(null, symbol, 1) : new Term(symbol, null, 1)) =>
        Symbol = symbol;

    /// <summary>The name with its indices, such as <c>ship[0,2]</c>.</summary>
    public string Name => Symbol.Name;

    /// <summary>The lower bound; −∞ for an uncertain value, which its set bounds.</summary>
    public double Lower => Symbol.Lower;

    /// <summary>The upper bound; +∞ for an uncertain value.</summary>
    public double Upper => Symbol.Upper;

    /// <summary>Whether it takes whole numbers only.</summary>
    public bool IsInteger => Symbol.IsInteger;

    internal Symbol Symbol { get; }
}
