using System.Globalization;

namespace ResearchKit.Studies;

/// <summary>
/// Where an experiment's inputs come from: the paper, real data with inferred inputs, or a generator.
/// </summary>
internal enum DataOrigin
{
    Published,
    Public,
    StandIn,
}
