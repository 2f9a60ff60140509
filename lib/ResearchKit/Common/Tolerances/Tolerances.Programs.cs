namespace ResearchKit;

// Allowances of programs, solvers and the branch and bound.
internal static partial class Tolerances { }
