using System.Collections.Frozen;

namespace ResearchKit;

/// <summary>
/// Gives out distinct names that both formats accept, and that no reader takes for a number or a keyword.
/// </summary>
internal sealed class ModelFileNames
{
    public const string Objective = "objective";

    // The words of HiGHS, SCIP and Gurobi. Of a keyword of several words, the first is enough.
    private const string LpKeywords =
        "min minimize minimise minimum max maximize maximise maximum subject such st lazy user bound bounds free "
        + "bin binary binaries gen general generals int integer integers semi semis sos sos1 sos2 "
        + "genconstr genconstrs pwl scenario end";

    // With them go the names that the writer gives to its own markers.
    private const string MpsKeywords =
        "name objsense objsence objsen objname rows usercuts lazycons delayedrows modelcuts columns marker rhs ranges "
        + "sets quadobj qmatrix qsection qcmatrix csection indicators gencons pwlobj pwlnam pwlcon scenarios endata";

    private static readonly FrozenSet<string> Keywords = $"{LpKeywords} {MpsKeywords}"
        .Split(' ')
        .ToFrozenSet(StringComparer.OrdinalIgnoreCase);

    private static readonly string[] NumberPrefixes = ["inf", "nan"];

    private readonly HashSet<string> taken = [Objective];

    // Counting on from the last suffix keeps many rows of one name linear in time.
    private readonly Dictionary<string, int> lastSuffixes = [];

    public string Take(string name)
    {
        var safe = string.Concat(name.Select(SafeCharacter));
        if (IsMisread(safe))
            safe = "_" + safe;
        if (taken.Add(safe))
            return safe;

        var suffix = lastSuffixes.GetValueOrDefault(safe, 1) + 1;
        while (!taken.Add($"{safe}_{suffix}"))
            suffix++;
        lastSuffixes[safe] = suffix;
        return $"{safe}_{suffix}";
    }

    private static char SafeCharacter(char character) =>
        character switch
        {
            '[' => '(',
            ']' => ')',
            ',' => character,
            _ => char.IsAsciiLetterOrDigit(character) ? character : '_',
        };

    private static bool IsMisread(string name) =>
        name.Length == 0
        || !char.IsAsciiLetter(name[0])
        || Keywords.Contains(name)
        || NumberPrefixes.Any(prefix => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));
}
