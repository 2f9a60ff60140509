namespace ResearchKit;

/// <summary>
/// A discrete distribution as a stoch file lists it: one element of INDEP, one block of BLOCKS, or all of SCENARIOS. An
/// outcome states only where it differs from its parent, or without a parent from the core.
/// </summary>
internal sealed class SmpsBlock(string title, SmpsLine firstLine)
{
    // Published files round their probabilities, as in three times 0.33.
    private const double RoundingSlack = 0.0100001,
        SilentSlack = 1e-6;

    private readonly OrderedDictionary<SmpsElement, SmpsLine> elements = [];

    public List<Outcome> Outcomes { get; } = [];

    /// <summary>Begins an outcome, whose probability is in the given field.</summary>
    public Outcome Begin(SmpsLine line, int field, Outcome? parent = null)
    {
        if (line.Value(field) is < 0 or > 1)
            throw line.Error($"the probability {line[field]} is not between 0 and 1.");
        Outcomes.Add(new Outcome(this, line, line.Value(field), parent));
        return Outcomes[^1];
    }

    public SmpsSource ToSource(List<string> warnings)
    {
        var sum = Outcomes.Sum(outcome => outcome.Probability);
        var report = FormattableString.Invariant($"the probabilities of {title} sum to {sum:G9}");
        if (Math.Abs(sum - 1) > RoundingSlack)
            throw firstLine.Error($"{report}, not 1.");
        if (Math.Abs(sum - 1) > SilentSlack)
            warnings.Add(firstLine.Locate($"{report}, so each is divided by that."));

        double[] core = [.. elements.Keys.Select(element => element.CoreValue)];
        var points = new Dictionary<Outcome, double[]>();
        foreach (var outcome in Outcomes)
        {
            double[] point = [.. outcome.Parent is null ? core : points[outcome.Parent]];
            foreach (var (element, value) in outcome.Values)
                point[elements.IndexOf(element)] = value;
            if (Array.FindIndex(point, value => !double.IsFinite(value)) is >= 0 and var k)
                throw outcome.Line.Error(
                    $"{SmpsLine.Quote(elements.GetAt(k).Key.Name)} has no finite value here or in the core "
                        + "file. Give it one."
                );
            points[outcome] = point;
        }

        return SmpsSource.Discrete(
            [.. elements.Select(element => (element.Key, element.Value))],
            [
                .. Outcomes
                    .Where(outcome => outcome.Probability > 0)
                    .Select(outcome => (points[outcome], outcome.Probability / sum)),
            ]
        );
    }

    internal sealed class Outcome(SmpsBlock block, SmpsLine line, double probability, Outcome? parent)
    {
        public SmpsLine Line => line;
        public double Probability => probability;
        public Outcome? Parent => parent;
        public Dictionary<SmpsElement, double> Values { get; } = [];

        public void Set(SmpsLine at, SmpsElement element, double value)
        {
            if (!Values.TryAdd(element, value))
                throw at.Error(
                    $"{SmpsLine.Quote(element.Name)} is given twice in the outcome that begins on line {line.Number}."
                );
            block.elements.TryAdd(element, at);
        }
    }
}
