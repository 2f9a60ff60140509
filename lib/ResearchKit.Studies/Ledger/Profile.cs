namespace ResearchKit.Studies;

/// <summary>The size at which an experiment runs.</summary>
public enum Profile
{
    /// <summary>Small enough for a notebook.</summary>
    Quick,

    /// <summary>The paper's sizes and counts.</summary>
    Paper,
}
