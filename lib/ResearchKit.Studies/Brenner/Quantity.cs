using MathNet.Numerics.Statistics;

namespace ResearchKit.Studies.Brenner;

/// <summary>What is uncertain at a bus in an hour.</summary>
public enum Quantity
{
    /// <summary>Demand, in GW.</summary>
    Load,

    /// <summary>The capacity factor of solar plants.</summary>
    Solar,

    /// <summary>That of onshore wind.</summary>
    Onshore,

    /// <summary>That of offshore wind.</summary>
    Offshore,
}
