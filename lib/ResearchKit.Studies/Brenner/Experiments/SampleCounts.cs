namespace ResearchKit.Studies.Brenner;

/// <summary>The sizes of a <see cref="Split"/> of generated samples. The defaults are those of section 4.1.</summary>
public sealed record SampleCounts
{
    /// <summary>The samples that give a set its shape.</summary>
    public int Training
    {
        get;
        init => field = Guard.Positive(value, "Samples.Training");
    } = 1000;

    /// <summary>The samples that give it its radius.</summary>
    public int Calibration
    {
        get;
        init => field = Guard.Positive(value, "Samples.Calibration");
    } = 500;

    /// <summary>The samples that judge it.</summary>
    public int Test
    {
        get;
        init => field = Require.TestCount(value, "Samples.Test");
    } = 1000;

    internal int Total => Training + Calibration + Test;

    internal Split Deal(IReadOnlyList<double[]> samples, int seed) => Split.Of(samples, Calibration, Test, seed);
}
