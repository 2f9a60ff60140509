using System.Text;

namespace ResearchKit;

/// <summary>What a symbol stands for.</summary>
internal enum SymbolKind
{
    FirstStage,
    Recourse,
    Uncertain,

    /// <summary>A binary that the adversary sets, in a mixed-integer ambiguity set.</summary>
    Selector,
}
