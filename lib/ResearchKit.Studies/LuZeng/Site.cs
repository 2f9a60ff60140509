namespace ResearchKit.Studies.LuZeng;

/// <summary>A state capital, as a client and as a place for a facility.</summary>
/// <param name="City">Its name.</param>
/// <param name="Longitude">Degrees east.</param>
/// <param name="Latitude">Degrees north.</param>
/// <param name="Demand">The state's 1990 population in units of 100,000.</param>
public sealed record Site(string City, double Longitude, double Latitude, double Demand);
