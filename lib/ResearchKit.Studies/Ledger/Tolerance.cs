using System.Globalization;

namespace ResearchKit.Studies;

/// <summary>How far from a published number ours may be: <c>Absolute + Relative · |published|</c>.</summary>
internal readonly record struct Tolerance(double Relative = 0, double Absolute = 0)
{
    public override string ToString() =>
        (Relative, Absolute) switch
        {
            (0, _) => string.Create(CultureInfo.InvariantCulture, $"{Absolute:G6}"),
            (_, 0) => string.Create(CultureInfo.InvariantCulture, $"{100 * Relative:G6}%"),
            _ => string.Create(CultureInfo.InvariantCulture, $"{100 * Relative:G6}% + {Absolute:G6}"),
        };
}
