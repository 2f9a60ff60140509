using System.Globalization;
using ResearchKit.Notebooks;
using ResearchKit.Studies;
using static ResearchKit.Cli.Markup;

namespace ResearchKit.Cli;

/// <summary>Rows of the ledger in the report. No verdict is shown without the data and the size behind it.</summary>
internal static class ClaimsHtml
{
    public const string Caution =
        "<p class=\"caution\">No paper prints all its inputs, and several ran longer than we can. On stand-in data, "
        + "on inputs that we inferred, or in a reduced run, <b>differs</b> is no finding against the paper, and "
        + "<b>supported</b> says only that the pattern holds on our inputs. <b>Reproduced</b> means that a printed "
        + "number came out within its tolerance, and <b>inconclusive</b> that our run could not decide. An "
        + "<b>illustration</b> claims nothing.</p>";

    private static readonly string[] VerdictOrder =
    [
        "reproduced",
        "supported",
        "inconclusive",
        "differs",
        "illustration",
    ];

    /// <summary>A table of claims, each with the line that <paramref name="detail"/> gives as HTML under it.</summary>
    public static string Table(IEnumerable<LedgerRow> rows, Func<LedgerRow, string> detail)
    {
        string Row(LedgerRow row) =>
            $"<tr><td>{Text(row.Claim)}<small>{detail(row)}</small></td>"
            + $"<td>{Verdict(row.Verdict, row.Verdict)}{Qualification(row)}</td>"
            + $"<td data-label=\"Printed\">{Number(row.Published)}</td><td data-label=\"Ours\">{Number(row.Ours)}</td>"
            + $"<td data-label=\"Data\">{Text(Data(row))}</td><td data-label=\"Size\">{Text(Size(row))}</td></tr>\n";

        return "<table class=\"claims\"><thead><tr><th>Claim</th><th>Verdict</th><th>Printed</th><th>Ours</th>"
            + $"<th>Data</th><th>Size</th></tr></thead><tbody>{string.Concat(rows.Select(Row))}</tbody></table>";
    }

    /// <summary>Counts the verdicts on the paper's claims. Checks of our own say nothing of the paper.</summary>
    public static string Totals(IEnumerable<LedgerRow> rows)
    {
        var claims = rows.Where(row => !row.Claim.StartsWith("Our own", StringComparison.Ordinal)).ToArray();
        if (claims.Length == 0)
            return "no verdict on the paper";
        var verdicts = claims
            .CountBy(row => row.Verdict)
            .OrderBy(count => Array.IndexOf(VerdictOrder, count.Key))
            .Select(count => Verdict(count.Key, $"{count.Value} {count.Key}"));
        var data = claims.CountBy(Data).Select(count => $"{count.Value} {count.Key}");
        var reduced = claims.Count(row => row.Profile != "paper");
        var size = reduced == 0 ? "the paper's" : $"reduced for {reduced} of {claims.Length}";
        var weak = claims.Count(DiffersOnOurInputs);
        var caveat = weak == 0 ? "" : $" Of those that differ, our own inputs or sizes are behind {weak}.";
        return string.Join(' ', verdicts)
            + $" <small>Data: {Text(string.Join("; ", data))}. Size: {Text(size)}.{caveat}</small>";
    }

    /// <summary>"Table 3" for <c>lu-zeng/table-3</c>, and "Figure EC1" for <c>zhou/figure-ec1</c>.</summary>
    public static string Label(string item) =>
        item.Split('/')[^1].Split('-', 2) is [{ Length: > 0 } kind, var number]
            ? $"{char.ToUpperInvariant(kind[0])}{kind[1..]} {number.ToUpperInvariant()}"
            : item;

    private static string Verdict(string verdict, string text) =>
        $"<span class=\"verdict {Text(verdict)}\">{Text(text)}</span>";

    private static bool DiffersOnOurInputs(LedgerRow row) =>
        row is { Verdict: "differs" } and not { Data: "published", Profile: "paper" };

    private static string Qualification(LedgerRow row)
    {
        if (DiffersOnOurInputs(row))
            return "<small>no finding against the paper</small>";
        return row.Verdict == "differs" ? "<small>on our reading of the paper, which may be the cause</small>" : "";
    }

    private static string Data(LedgerRow row) => row.Data == "public" ? "public, partly inferred" : row.Data;

    private static string Size(LedgerRow row) => row.Profile == "paper" ? "the paper's" : row.Profile;

    private static string Number(string text) =>
        Text(double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? TableHtml.Cell(number) : text);
}
