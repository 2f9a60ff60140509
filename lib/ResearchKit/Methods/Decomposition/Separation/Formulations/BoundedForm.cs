namespace ResearchKit;

/// <summary>A linear form of a program's columns, with the range that their bounds allow it.</summary>
internal readonly record struct BoundedForm(LinearForm Form, double Least, double Most)
{
    /// <summary>The greatest absolute value.</summary>
    public double Largest => Math.Max(-Least, Most);
}
