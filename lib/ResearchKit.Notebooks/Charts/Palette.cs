namespace ResearchKit.Notebooks;

/// <summary>
/// Colours from Okabe and Ito's and Paul Tol's colour-blind safe schemes; a method keeps its own in every chart.
/// </summary>
internal static class Palette
{
    private const string Blue = "#0072B2",
        Vermilion = "#D55E00",
        Green = "#009E73",
        Orange = "#E69F00",
        Pink = "#CC79A7",
        Sky = "#56B4E9",
        Indigo = "#332288",
        Wine = "#882255",
        Olive = "#999933",
        Grey = "#777777";

    private static readonly string[] Cycle = [Blue, Vermilion, Green, Orange, Pink, Sky, Indigo, Wine, Olive, Grey];

    // Ten colours are about all that can be told apart, so methods that never share a chart may share one.
    private static readonly Dictionary<string, string> Methods = new(StringComparer.OrdinalIgnoreCase)
    {
        ["Deterministic"] = Grey,
        ["Stochastic"] = Sky,
        ["Robust"] = Vermilion,
        ["Distributionally robust"] = Indigo,
        ["DDANRO"] = Orange,
        ["DDSRO"] = Indigo,
        ["Tailored C&CG"] = Blue,
        ["As published"] = Blue,
        ["Default"] = Green,
        ["C&CG-DRO"] = Blue,
        ["Basic C&CG"] = Orange,
        ["AI-enhanced C&CG-DRO"] = Vermilion,
        ["Surrogate C&CG-DRO"] = Pink,
        ["Basic Benders"] = Wine,
        ["Benders-DRO"] = Pink,
        ["Oracle-1"] = Olive,
        ["Oracle-2"] = Indigo,
        ["AGRO"] = Blue,
        ["AGRO L=1"] = Sky,
        ["AGRO L=2"] = Green,
        ["AGRO L=4"] = Blue,
        ["AGRO L=8"] = Indigo,
        ["Box"] = Olive,
        ["Budget"] = Vermilion,
        ["Budget-box"] = Vermilion,
        ["Budget-box by variance"] = Orange,
        ["Ellipsoid"] = Pink,
        ["Sample average"] = Sky,
        ["Moment"] = Green,
        ["Wasserstein"] = Wine,
        ["Clustered DRO"] = "#000000",
        ["Observed"] = Grey,
        ["GAN"] = Vermilion,
        ["KDE"] = Sky,
        ["Gaussian"] = Orange,
        ["Bootstrap"] = Olive,
        ["VAE"] = Pink,
        ["Customers"] = Vermilion,
        ["Unused sites"] = Wine,
        ["Conventional lines"] = Grey,
        ["Green lines"] = Green,
        ["Published"] = "#000000",
    };

    /// <summary>
    /// One colour a name. Names that are not methods take the colours that the chart's methods leave free.
    /// </summary>
    public static string[] For(IEnumerable<string> names)
    {
        var own = names.Select(name => Methods.GetValueOrDefault(name.Split(':', ',')[0].Trim())).ToArray();
        var free = Cycle.Except(own).DefaultIfEmpty(Grey).ToArray();
        var next = 0;
        return [.. own.Select(colour => colour ?? free[next++ % free.Length]!)];
    }
}
