namespace ResearchKit.Notebooks;

/// <summary>The rows of a live table. They keep its note, so that a DataFrame made from them has it too.</summary>
internal sealed class CollectedRows<T> : List<T>
{
    public string? Note { get; set; }
}
