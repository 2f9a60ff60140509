namespace ResearchKit.Notebooks;

/// <summary>A place on a map.</summary>
/// <param name="Label">The text beside the marker; may be empty.</param>
/// <param name="Longitude">Degrees east.</param>
/// <param name="Latitude">Degrees north.</param>
/// <param name="Size">The marker's area, relative to the other points'.</param>
/// <param name="Group">The legend entry, which sets the colour.</param>
public sealed record MapPoint(string Label, double Longitude, double Latitude, double Size = 1, string Group = "Sites");
