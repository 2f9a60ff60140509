namespace ResearchKit.Jupyter;

/// <summary>The ways between a client and the kernel.</summary>
internal enum MessageChannel
{
    /// <summary>Requests that are answered in turn.</summary>
    Shell,

    /// <summary>Requests that do not wait for the running cell: interrupt and shutdown.</summary>
    Control,

    /// <summary>Outputs, and whether the kernel is busy.</summary>
    IOPub,
}
