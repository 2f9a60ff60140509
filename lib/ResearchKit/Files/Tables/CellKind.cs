using System.Text;

namespace ResearchKit;

/// <summary>What a cell looks like on its own.</summary>
internal enum CellKind
{
    Empty,
    Missing,
    Number,
    Date,
    Text,
}
