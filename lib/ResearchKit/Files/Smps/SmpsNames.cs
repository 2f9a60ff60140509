namespace ResearchKit;

/// <summary>
/// Rows, columns or periods by name, in order. A name matches exactly, or else in any letter case if only one does.
/// </summary>
internal sealed class SmpsNames<T>(string kind)
    where T : class
{
    private readonly OrderedDictionary<string, T> exact = [];
    private readonly Dictionary<string, T?> anyCase = new(StringComparer.OrdinalIgnoreCase);

    public IReadOnlyList<T> All => exact.Values;

    public T Add(SmpsLine line, string name, T item)
    {
        if (!exact.TryAdd(name, item))
            throw line.Error($"the {kind} {SmpsLine.Quote(name)} is declared twice.");
        anyCase[name] = anyCase.ContainsKey(name) ? null : item;
        return item;
    }

    public T? Exactly(string name) => exact.GetValueOrDefault(name);

    public bool Has(string name) => anyCase.ContainsKey(name);

    /// <summary>The item that a field names.</summary>
    public T At(SmpsLine line, int field) =>
        Exactly(line[field])
        ?? anyCase.GetValueOrDefault(line[field])
        ?? throw line.Error(
            Has(line[field])
                ? $"several {kind}s differ from {SmpsLine.Quote(line[field])} only in letter case. "
                    + "Spell it as it was declared."
                : $"no {kind} {SmpsLine.Quote(line[field])} has been declared."
        );
}
