namespace ResearchKit;

/// <summary>Settles what a file leaves open. Whatever is not set is found from the file's content.</summary>
public sealed record TableOptions
{
    /// <summary>
    /// The encoding of a file without a byte-order mark, by name or code page: <c>windows-1250</c>, <c>shift_jis</c>,
    /// <c>936</c>.
    /// </summary>
    public string? Encoding
    {
        get;
        init =>
            field =
                value is null || TextDecoder.Named(value) is not null
                    ? value
                    : throw new ArgumentException($"There is no encoding '{value}'. Name one such as windows-1250.");
    }

    /// <summary>The character between cells.</summary>
    public char? Separator
    {
        get;
        init =>
            field =
                value is not { } mark
                || mark == '\t'
                || (mark is >= ' ' and <= '~' and not '"' && !char.IsLetterOrDigit(mark))
                    ? value
                    : throw new ArgumentException(
                        $"'{value}' cannot separate cells. Name a tab, a space or a punctuation mark."
                    );
    }

    /// <summary>A point or a comma. The other one may then stand between thousands.</summary>
    public char? DecimalMark
    {
        get;
        init =>
            field = value is null or '.' or ','
                ? value
                : throw new ArgumentException($"The decimal mark is a point or a comma, not '{value}'.");
    }

    /// <summary>Whether 01/02/2024 is the first of February.</summary>
    public bool? DayFirst { get; init; }

    /// <summary>The line that names the columns, counted from 1.</summary>
    public int? HeaderLine
    {
        get;
        init => field = value is { } line ? Guard.Positive(line, "The header's line") : null;
    }

    /// <summary>The name of a workbook's sheet.</summary>
    public string? Sheet { get; init; }
}
