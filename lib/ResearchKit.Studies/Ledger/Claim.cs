using System.Globalization;

namespace ResearchKit.Studies;

/// <summary>A row of the ledger. Its verdict can only be computed, by one of the three factories.</summary>
internal sealed record Claim
{
    private Claim(
        string text,
        double? published,
        double? ours,
        DataOrigin data,
        Verdict verdict,
        params string?[] notes
    )
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(text);
        (Text, Published, Ours, Data, Verdict) = (text, published, ours, data, verdict);
        Note = string.Join("; ", notes.Where(note => !string.IsNullOrWhiteSpace(note)));
    }

    public string Text { get; }

    public double? Published { get; }

    public double? Ours { get; }

    public DataOrigin Data { get; }

    public Verdict Verdict { get; }

    public string Note { get; }

    /// <summary>The counts that were run, where a paper-profile run used fewer than the paper.</summary>
    public string? Reduced { get; init; }

    /// <summary>
    /// Reproduced within the tolerance, otherwise differs; inconclusive if ours is NaN (not computed).
    /// <paramref name="ifDiffers"/> is what is known of the cause, and is noted only then.
    /// </summary>
    public static Claim Number(
        string text,
        double published,
        double ours,
        Tolerance tolerance,
        DataOrigin data,
        string? note = null,
        string? ifDiffers = null
    )
    {
        if (!double.IsFinite(published))
            throw new ArgumentException($"'{text}': the published value must be finite.", nameof(published));
        var allowed = tolerance.Absolute + tolerance.Relative * Math.Abs(published);
        if (!(tolerance is { Relative: >= 0, Absolute: >= 0 } && double.IsFinite(allowed)))
            throw new ArgumentException($"'{text}': the tolerance must be finite and not negative.", nameof(tolerance));
        var verdict =
            double.IsNaN(ours) ? Verdict.Inconclusive
            : Math.Abs(ours - published) <= allowed ? Verdict.Reproduced
            : Verdict.Differs;
        return new Claim(
            text,
            published,
            ours,
            data,
            verdict,
            $"tolerance {tolerance}",
            note,
            verdict == Verdict.Differs ? ifDiffers : null
        );
    }

    /// <summary>
    /// Supported if the stated <paramref name="test"/> holds, differs if it fails, inconclusive if it could not be
    /// decided (null).
    /// </summary>
    public static Claim Test(
        string text,
        bool? holds,
        string test,
        DataOrigin data,
        double? published = null,
        double? ours = null,
        string? ifDiffers = null
    )
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(test);
        var verdict = holds switch
        {
            true => Verdict.Supported,
            false => Verdict.Differs,
            null => Verdict.Inconclusive,
        };
        return new Claim(text, published, ours, data, verdict, test, verdict == Verdict.Differs ? ifDiffers : null);
    }

    /// <summary>An item that claims nothing.</summary>
    public static Claim Illustration(string text, DataOrigin data, string? note = null) =>
        new(text, null, null, data, Verdict.Illustration, note);
}
