using System.Text.RegularExpressions;

namespace ResearchKit;

/// <summary>Splits an SMPS file into records, in the free layout or else the fixed one.</summary>
internal static partial class SmpsRecords
{
    // Fixed layout, counting from 0: the three fields that hold names, and the start of a card's sequence number.
    private static readonly (int Start, int End)[] NameFields = [(4, 12), (14, 22), (39, 47)];
    private const int SequenceColumn = 72;

    private static readonly HashSet<string> Sections = new(StringComparer.OrdinalIgnoreCase)
    {
        "NAME",
        "OBJSENSE",
        "OBJSENS",
        "OBJNAME",
        "ROWS",
        "COLUMNS",
        "RHS",
        "RANGES",
        "BOUNDS",
        "TIME",
        "PERIODS",
        "STOCH",
        "INDEP",
        "BLOCKS",
        "SCENARIOS",
        "SOS",
        "QSECTION",
        "QMATRIX",
        "QUADOBJ",
        "QCMATRIX",
        "INDICATORS",
        "SIMPLE",
        "ROBUST",
        "PLINQUAD",
        "CHANCE",
        "ICC",
        "NODES",
        "DISTRIB",
    };

    /// <summary>
    /// Parses the records before ENDATA. Nothing in a file declares its layout, so the fixed one, where names may hold
    /// spaces, is tried when the free one fails. If both fail, the one that read further has the real error.
    /// </summary>
    public static T Parse<T>(string path, Func<IEnumerable<SmpsLine>, T> parse)
    {
        var text = SmpsText.Read(path);
        var reached = 0;
        T Attempt(bool isFixed) =>
            parse(
                Split(text, path, isFixed)
                    .Select(line =>
                    {
                        reached = line.Number;
                        return line;
                    })
            );

        try
        {
            return Attempt(isFixed: false);
        }
        catch (InvalidDataException free)
        {
            var reachedFree = reached;
            try
            {
                return Attempt(isFixed: true);
            }
            catch (InvalidDataException) when (reached <= reachedFree)
            {
                throw free;
            }
        }
    }

    /// <summary>The records, of which the last is the header ENDATA.</summary>
    private static IEnumerable<SmpsLine> Split(string text, string path, bool isFixed)
    {
        using var reader = new StringReader(text);
        var number = 0;
        while (reader.ReadLine() is { } card)
        {
            var line = new SmpsLine(path, ++number, card.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
            if (line.Count == 0)
                continue;
            if (line.Keyword(0) is "ENDATA" or "ENDDATA")
            {
                yield return line with
                {
                    Fields = ["ENDATA"],
                    IsHeader = true,
                };
                yield break;
            }

            if (card.Any(character => char.IsControl(character) && !char.IsWhiteSpace(character)))
                throw line.Error("there is a control character outside a comment. Is this an SMPS file?");
            if (isFixed && !card.Contains('\t'))
                line = line with { Fields = FixedFields(card, joinsNames: char.IsWhiteSpace(card[0])), IsFixed = true };
            if (line.Count > 0)
                yield return line with
                {
                    IsHeader = IsHeader(line, isIndented: char.IsWhiteSpace(card[0])),
                };
        }

        throw new SmpsLine(path, Math.Max(number, 1), []).Error("the file ends without ENDATA. Was it cut short?");
    }

    // Free files do not always indent their data, and a right-hand side is often called RHS.
    private static bool IsHeader(SmpsLine line, bool isIndented) =>
        Sections.Contains(line[0])
            ? line.Count == 1 || (!isIndented && !(line.Count > 2 && line.Keyword(0) is "RHS" or "RANGES" or "BOUNDS"))
            : line.Count == 1 && !isIndented && line.Keyword(0) is not ['M', 'A', 'X', ..] and not ['M', 'I', 'N', ..];

    /// <summary>
    /// The words, with those inside one name field joined. Numbers may overrun their fields, as they often do.
    /// </summary>
    private static string[] FixedFields(string card, bool joinsNames)
    {
        var fields = new List<(int Start, int End)>();
        foreach (var word in Word().EnumerateMatches(card))
        {
            var end = word.Index + word.Length;
            if (
                word.Index >= SequenceColumn
                && card.AsSpan(SequenceColumn).TrimEnd().Length <= 8
                && card.AsSpan(61, SequenceColumn - 61).IsWhiteSpace()
            )
                break;
            if (
                joinsNames
                && fields is [.., var last]
                && NameFields.Any(field => field.Start <= last.Start && end <= field.End)
            )
                fields[^1] = (last.Start, end);
            else
                fields.Add((word.Index, end));
        }

        return [.. fields.Select(field => card[field.Start..field.End])];
    }

    [GeneratedRegex(@"\S+")]
    private static partial Regex Word();
}
