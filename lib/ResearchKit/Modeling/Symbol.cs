using System.Text;

namespace ResearchKit;

/// <summary>One declared scalar. Its index counts the model's symbols of the same kind.</summary>
internal sealed class Symbol(SymbolKind kind, int index, string name, double lower, double upper, bool isInteger)
{
    public SymbolKind Kind => kind;
    public int Index => index;
    public string Name => name;
    public double Lower => lower;
    public double Upper => upper;
    public bool IsInteger => isInteger;
}
