namespace ResearchKit;

// Allowances of sets, of the programs stated on them, and of chance constraints.
internal static partial class Tolerances { }
