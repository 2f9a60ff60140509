namespace ResearchKit.Tests.Differential;

/// <summary>Which numbers of a case are wild, and how wild.</summary>
internal sealed record Wildness(WildFeatures Features, bool IsMild)
{
    public static readonly Wildness Tame = new(WildFeatures.None, IsMild: true);

    private const double TamePenalty = 60;

    /// <summary>The heading under which a solve is counted.</summary>
    public string Kind
    {
        get
        {
            var features = Enum.IsDefined(Features) ? Features.ToString() : "Several";
            return Features == WildFeatures.None ? features : $"{features}, {Degree}";
        }
    }

    private string Degree => IsMild ? "mild" : "full";

    /// <summary>Half of the cases have one feature only, so that a failure points to its cause.</summary>
    public static Wildness Draw(Dice dice)
    {
        if (dice.Chance(0.08))
            return Tame;
        var all = Enum.GetValues<WildFeatures>()[1..];
        var chosen = dice.Chance(0.5) ? [dice.Pick(all)] : Array.FindAll(all, _ => dice.Chance(0.6));
        return new Wildness(chosen.Aggregate(WildFeatures.None, (some, one) => some | one), dice.Chance(0.4));
    }

    /// <summary>How many of the user's units make one of the twin's.</summary>
    public double DrawUnit(WildFeatures feature, Dice dice)
    {
        if (!Features.HasFlag(feature))
            return 1;
        return IsMild ? dice.Magnitude(-3, 3) : dice.Magnitude(-6, 9);
    }

    public double DrawBigM(Dice dice)
    {
        if (!Features.HasFlag(WildFeatures.BigM))
            return Link.LeastValidM;
        return IsMild ? dice.Magnitude(3, 6) : dice.Magnitude(6, 9);
    }

    public double DrawPenalty(Dice dice)
    {
        if (!Features.HasFlag(WildFeatures.Penalty))
            return TamePenalty;
        return Math.Round(IsMild ? dice.Magnitude(3, 5) : dice.Magnitude(5, 7));
    }

    /// <summary>Without the penalty if the twin has none, so that the tally blames the right cause.</summary>
    public Wildness AsSeenIn(Problem twin) =>
        twin.LargestCost >= 1e3 ? this : this with { Features = Features & ~WildFeatures.Penalty };

    public override string ToString() => Features == WildFeatures.None ? "tame" : $"{Degree}: {Features}";
}
