namespace ResearchKit.Tests.Differential;

internal enum Verdict
{
    Right,

    /// <summary>A status, value, bound or plan is untrue.</summary>
    FalseCertificate,

    /// <summary>The library gave up or threw, but said nothing untrue.</summary>
    Failed,

    /// <summary>It reached the time limit, and said nothing untrue.</summary>
    Stopped,

    /// <summary>The reference could not prove its own answer.</summary>
    Unjudged,
}
