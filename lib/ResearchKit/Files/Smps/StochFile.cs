namespace ResearchKit;

/// <summary>Reads a stoch file into independent sources of randomness, in the order of their first lines.</summary>
internal sealed class StochFile(SmpsCore core)
{
    private readonly List<Func<SmpsSource>> sources = [];
    private readonly List<string> warnings = [];
    private readonly Dictionary<SmpsElement, SmpsBlock> independents = [];
    private readonly Dictionary<string, SmpsBlock> blocks = new(StringComparer.OrdinalIgnoreCase);
    private readonly SmpsNames<SmpsBlock.Outcome> scenarioNames = new("scenario");
    private SmpsBlock? scenarios;
    private SmpsBlock.Outcome? outcome;
    private string modifier = "";

    public static (SmpsSource[] Sources, List<string> Warnings) Read(string path, SmpsCore core) =>
        SmpsRecords.Parse(path, lines => new StochFile(core).Read(lines));

    private (SmpsSource[], List<string>) Read(IEnumerable<SmpsLine> lines)
    {
        Action<SmpsLine> read = OutsideSections;
        SmpsLine? last = null;
        foreach (var line in lines)
        {
            if (line.IsHeader)
                read = Begin(line);
            else
                read(line);
            last = line;
        }

        SmpsSource[] all = [.. sources.Select(make => make())];
        var seen = new Dictionary<SmpsElement, SmpsLine>();
        foreach (var (element, line) in all.SelectMany(source => source.Elements))
        {
            if (!seen.TryAdd(element, line))
                throw line.Error(
                    $"{SmpsLine.Quote(element.Name)} already has a distribution, on line {seen[element].Number}."
                );
        }

        return seen.Count > 0
            ? (all, warnings)
            : throw last!.Error("nothing is random. The stoch file needs data under INDEP, BLOCKS or SCENARIOS.");
    }

    private static void OutsideSections(SmpsLine line) =>
        throw line.Error(
            $"expected INDEP, BLOCKS or SCENARIOS, but found {SmpsLine.Quote(line[0])}. A comment begins with *."
        );

    /// <summary>Takes a header, and returns the reader of the records under it.</summary>
    private Action<SmpsLine> Begin(SmpsLine header)
    {
        var section = header.Keyword(0);
        if (section is "STOCH" or "NAME" or "ENDATA")
            return OutsideSections;
        if (section is not ("INDEP" or "BLOCKS" or "SCENARIOS"))
            throw header.Error(
                $"a stoch file with a section {SmpsLine.Quote(header[0])} is not supported. "
                    + "Its sections are STOCH, INDEP, BLOCKS and SCENARIOS."
            );
        var (distribution, how) = header.Keyword(1) is "" or "REPLACE" or "ADD" or "MULTIPLY"
            ? ("DISCRETE", header.Keyword(1))
            : (header.Keyword(1), header.Keyword(2));
        (modifier, outcome) = (how, null);
        if (modifier is not ("" or "REPLACE" or "ADD" or "MULTIPLY"))
            throw header.Error($"{SmpsLine.Quote(modifier)} is not REPLACE, ADD or MULTIPLY.");
        return (section, distribution) switch
        {
            ("INDEP", "DISCRETE" or "UNIFORM" or "NORMAL") => line => ReadIndependent(line, distribution),
            ("BLOCKS", "DISCRETE") => line => ReadListed(line, "BL", BeginRealization),
            ("SCENARIOS", "DISCRETE") => line => ReadListed(line, "SC", BeginScenario),
            _ => throw header.Error(
                $"the distribution {SmpsLine.Quote(header[1])} is not supported. "
                    + $"{section} may be DISCRETE{(section == "INDEP" ? ", UNIFORM or NORMAL" : "")}."
            ),
        };
    }

    // Periods are not read: only the second can be random, and published files do not keep to the time file's names.
    private void ReadIndependent(SmpsLine line, string distribution)
    {
        var (element, field) = SmpsElement.Read(line, core);
        line.Expect(
            "a column or RHS, a row, a number, an optional period and "
                + $"{(distribution == "DISCRETE" ? "a probability" : "a second number")}",
            field + 2,
            field + 3
        );
        var (first, second) = (Modified(line, element, field), line.Count - 1);
        if (distribution == "DISCRETE")
        {
            if (!independents.TryGetValue(element, out var block))
                independents[element] = block = NewBlock(SmpsLine.Quote(element.Name), line);
            block.Begin(line, second).Set(line, element, first);
            return;
        }

        if (line.Value(second) < (distribution == "UNIFORM" ? line.Value(field) : 0))
            throw line.Error(
                distribution == "UNIFORM"
                    ? "the interval's upper end is below its lower one."
                    : "the variance is negative."
            );
        var source =
            distribution == "UNIFORM"
                ? SmpsSource.Uniform(element, line, first, Modified(line, element, second))
                : SmpsSource.Gaussian(
                    element,
                    line,
                    first,
                    line.Solvable(
                        Math.Sqrt(line.Value(second)) * (modifier == "MULTIPLY" ? Math.Abs(element.CoreValue) : 1)
                    )
                );
        sources.Add(() => source);
    }

    private void ReadListed(SmpsLine line, string code, Func<SmpsLine, SmpsBlock.Outcome> begin)
    {
        if (line.Keyword(0) == code && !SmpsElement.IsCoefficient(line, core))
        {
            outcome = begin(line);
            return;
        }

        if (outcome is null)
            throw line.Error($"a record {code} must come before the values.");
        var (element, field) = SmpsElement.Read(line, core);
        line.Expect(
            "a column or RHS, and one or two pairs of a row and a number",
            element.Row is null ? [field + 1] : [3, 5]
        );
        outcome.Set(line, element, Modified(line, element, field));
        if (line.Count == 5)
        {
            element = element with { Row = core.Rows.At(line, 3) };
            outcome.Set(line, element, Modified(line, element, 4));
        }
    }

    private SmpsBlock.Outcome BeginRealization(SmpsLine line)
    {
        line.Expect("BL, a block's name, a period and a probability", 3, 4);
        if (!blocks.TryGetValue(line[1], out var block))
            blocks[line[1]] = block = NewBlock($"the block {SmpsLine.Quote(line[1])}", line);
        return block.Begin(line, line.Count - 1, parent: block.Outcomes.FirstOrDefault());
    }

    private SmpsBlock.Outcome BeginScenario(SmpsLine line)
    {
        line.Expect("SC, a scenario's name, its parent or ROOT, a probability and a period", 4, 5);
        scenarios ??= NewBlock("the scenarios", line);
        var parent = line.Keyword(2) == "ROOT" && !scenarioNames.Has(line[2]) ? null : scenarioNames.At(line, 2);
        return scenarioNames.Add(line, line[1], scenarios.Begin(line, 3, parent));
    }

    private SmpsBlock NewBlock(string title, SmpsLine line)
    {
        var block = new SmpsBlock(title, line);
        sources.Add(() => block.ToSource(warnings));
        return block;
    }

    /// <summary>
    /// The element's value, once the number in the field has replaced, been added to or multiplied the core's.
    /// </summary>
    private double Modified(SmpsLine line, SmpsElement element, int field) =>
        modifier is "" or "REPLACE" ? line.Value(field)
        : !double.IsFinite(element.CoreValue)
            ? throw line.Error($"{modifier} needs a finite value of {SmpsLine.Quote(element.Name)} in the core file.")
        : line.Solvable(
            modifier == "ADD" ? element.CoreValue + line.Value(field) : element.CoreValue * line.Value(field)
        );
}
