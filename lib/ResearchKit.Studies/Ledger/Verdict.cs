using System.Globalization;

namespace ResearchKit.Studies;

/// <summary>The outcome of a check; docs/ledger.md defines each.</summary>
internal enum Verdict
{
    Reproduced,
    Supported,
    Differs,
    Inconclusive,
    Illustration,
}
