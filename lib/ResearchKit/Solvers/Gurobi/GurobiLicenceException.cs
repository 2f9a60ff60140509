namespace ResearchKit;

/// <summary>
/// Gurobi does not start. This is no <see cref="SolverException"/>, which would pass for numerical trouble.
/// </summary>
internal sealed class GurobiLicenceException(string message) : InvalidOperationException(message);
