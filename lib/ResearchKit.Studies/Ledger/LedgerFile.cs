using System.Text.Json;
using ResearchKit.Notebooks;

namespace ResearchKit.Studies;

/// <summary>Reads and updates <c>ledger.csv</c>.</summary>
internal static class LedgerFile
{
    private static readonly string[] Header =
    [
        "item",
        "claim",
        "published",
        "ours",
        "data",
        "profile",
        "verdict",
        "note",
    ];

    public static LedgerRow[] Read(string folder)
    {
        var path = Path.Combine(folder, "ledger.csv");
        if (!File.Exists(path))
            return [];
        using var file = File.OpenRead(path);
        if (TextDecoder.Decode(file, path) is not [.., '\n' or '\r'])
            throw new InvalidDataException(
                $"{path} seems cut short: it does not end with a line break. "
                    + "Mend its last row, or delete the file and run its items again from their stored trials."
            );
        file.Position = 0;
        var table = Table.Read(file, path);
        var cells = Array.ConvertAll(Header, table.Text);
        return
        [
            .. Enumerable
                .Range(0, table.RowCount)
                .Select(i => new LedgerRow(
                    cells[0][i],
                    cells[1][i],
                    cells[2][i],
                    cells[3][i],
                    cells[4][i],
                    cells[5][i],
                    cells[6][i],
                    cells[7][i]
                )),
        ];
    }

    /// <summary>
    /// Replaces one item's rows and keeps the rest. Items follow <paramref name="order"/>; unknown ones go last.
    /// </summary>
    public static LedgerRow[] Merge(
        string folder,
        string item,
        IEnumerable<Claim> claims,
        Profile profile,
        List<string> order
    )
    {
        LedgerRow[] fresh =
        [
            .. claims.Select(claim => new LedgerRow(
                item,
                claim.Text,
                CsvText.Cell(claim.Published),
                CsvText.Cell(claim.Ours),
                Word(claim.Data),
                profile == Profile.Paper && claim.Reduced is { } counts ? $"reduced ({counts})" : Word(profile),
                Word(claim.Verdict),
                claim.Note
            )),
        ];

        // Runs of different items may finish together, and each rewrites the whole file.
        using var turn = new Mutex(
            false,
            "ResearchKit.Ledger",
            new NamedWaitHandleOptions { CurrentUserOnly = true, CurrentSessionOnly = false }
        );
        try
        {
            turn.WaitOne();
        }
        catch (AbandonedMutexException)
        {
            // A killed run left the file whole, and the turn is ours.
        }
        try
        {
            var rows = Read(folder)
                .Where(row => row.Item != item)
                .Concat(fresh)
                .OrderBy(row => order.IndexOf(row.Item) is >= 0 and var index ? index : order.Count);
            AtomicFile.Write(
                Path.Combine(folder, "ledger.csv"),
                CsvText.Of(
                    Header,
                    rows.Select(row =>
                        new[]
                        {
                            row.Item,
                            row.Claim,
                            row.Published,
                            row.Ours,
                            row.Data,
                            row.Profile,
                            row.Verdict,
                            row.Note,
                        }
                    )
                )
            );
        }
        finally
        {
            turn.ReleaseMutex();
        }
        return fresh;
    }

    /// <summary>Counts by verdict, such as "3 reproduced, 1 differs".</summary>
    public static string Totals(IEnumerable<LedgerRow> rows) =>
        string.Join(
            ", ",
            rows.CountBy(row => row.Verdict)
                .OrderByDescending(count => count.Value)
                .Select(count => $"{count.Value} {count.Key}")
        );

    private static string Word(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());
}
