namespace ResearchKit;

/// <summary>An item cannot go on until other processes have computed some trials.</summary>
/// <param name="trials">Their names, as <c>KIND/HASH</c>.</param>
internal sealed class UnfinishedTrialsException(params string[] trials)
    : Exception($"{trials.Length} trials are left to other processes.")
{
    public string[] Trials => trials;
}
