namespace ResearchKit;

/// <summary>Whether a reduction or a method suits a problem, with the reason that a strategy shows.</summary>
/// <param name="IsAccepted">Whether it does.</param>
/// <param name="Reason">A sentence for the user; empty if the question does not arise.</param>
internal readonly record struct Fit(bool IsAccepted, string Reason)
{
    /// <summary>A no that is not worth showing, such as that of a method for another kind of criterion.</summary>
    public static Fit Irrelevant { get; } = new(false, "");

    public static Fit Yes(string reason) => new(true, reason);

    public static Fit No(string reason) => new(false, reason);
}
