using System.Text.RegularExpressions;

namespace ResearchKit.Studies;

/// <summary>Writes the README.md of recorded results: by paper and item, published beside ours.</summary>
internal static partial class Gallery
{
    public static void Write(string folder, IReadOnlyList<Study> studies)
    {
        var ledger = LedgerFile.Read(folder);
        List<string> page =
        [
            "# Recorded results",
            "Written by `researchkit run --publish` from [ledger.csv](ledger.csv). "
                + "A row that differs on inputs of ours is no finding against its paper.",
        ];
        foreach (var study in studies)
        {
            page.Add($"## {Text(study.Title)}");
            foreach (var item in study.Items)
            {
                var id = $"{study.Id}/{item.Id}";
                var rows = Array.FindAll(ledger, row => row.Item == id);
                page.Add($"### {id}: {Text(item.Shows)}");
                page.AddRange(rows.Length == 0 ? ["Not recorded."] : Section(folder, id, rows));
            }
        }
        AtomicFile.Write(Path.Combine(folder, "README.md"), string.Join("\n\n", page) + "\n");
    }

    private static string Line(LedgerRow row)
    {
        string[] cells = [row.Claim, row.Published, row.Ours, row.Data, row.Profile, row.Verdict, row.Note];
        return $"| {string.Join(" | ", cells.Select(Text))} |";
    }

    private static IEnumerable<string> Section(string folder, string id, LedgerRow[] rows) =>
        [
            $"{LedgerFile.Totals(rows)}. The numbers are in [{id}.csv]({id}.csv).",
            .. ItemPictures.Existing(folder, id).Select(picture => $"![{id}]({picture})"),
            "| Claim | Published | Ours | Data | Profile | Verdict | Note |\n|---|--:|--:|---|---|---|---|\n"
                + string.Join('\n', rows.Select(Line)),
        ];

    private static string Text(string text) => Markup().Replace(text.ReplaceLineEndings(" "), @"\$0");

    [GeneratedRegex(@"[\\`*_\[\]<>|&$~]")]
    private static partial Regex Markup();
}
