namespace ResearchKit;

/// <summary>
/// Every allowance that the library makes for rounding. They apply to the scaled problem, whose coefficients are near
/// 1. This file holds those of the methods and the results; its neighbours hold those of programs and of sets.
/// </summary>
internal static partial class Tolerances { }
