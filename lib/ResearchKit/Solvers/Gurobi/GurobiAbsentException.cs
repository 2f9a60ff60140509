namespace ResearchKit;

/// <summary>Gurobi is in none of the usual places, and nobody named another.</summary>
internal sealed class GurobiAbsentException(string message) : DllNotFoundException(message);
