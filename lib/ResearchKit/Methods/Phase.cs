namespace ResearchKit;

/// <summary>What a run is busy with.</summary>
internal enum Phase
{
    Idle,

    /// <summary>Building, solving or refining the master.</summary>
    Master,

    /// <summary>Looking for bad scenarios, without a proof.</summary>
    Search,

    /// <summary>Proving a plan's worst case.</summary>
    Proof,
}
