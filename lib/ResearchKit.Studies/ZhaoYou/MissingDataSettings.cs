using ResearchKit.Learning;

namespace ResearchKit.Studies.ZhaoYou;

/// <summary>The settings of Figures 4 and 5. The defaults are those of <see cref="Profile.Paper"/>.</summary>
public sealed record MissingDataSettings
{
    /// <summary>The points that are drawn before those in the hole are lost. The paper has 200.</summary>
    public int Observations
    {
        get;
        init =>
            field =
                value >= 20 ? value : throw new ArgumentException($"Observations is {value}, but must be at least 20.");
    } = MissingData.Observations;

    /// <summary>The training steps of each network, rounded down to whole epochs.</summary>
    public int Steps
    {
        get;
        init => field = Guard.Positive(value, nameof(Steps));
    } = 1_500;

    /// <summary>The runs, each with new data and new networks. The paper shows one.</summary>
    public int Seeds
    {
        get;
        init => field = Guard.Positive(value, nameof(Seeds));
    } = 30;

    /// <summary>The GAN. Each run gives it its own seed, and the VAE takes its batch size.</summary>
    public GanOptions Gan
    {
        get;
        init => field = Guard.NotNull(value, nameof(Gan));
    } = new();

    /// <summary>The settings that the ledger uses.</summary>
    public static MissingDataSettings For(Profile profile) =>
        profile == Profile.Paper ? new() : new() { Seeds = 3, Steps = 450 };
}
