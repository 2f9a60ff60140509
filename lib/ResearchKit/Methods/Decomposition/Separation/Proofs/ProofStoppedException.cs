namespace ResearchKit;

/// <summary>The deadline stopped a pricing program, which had by then proved a bound on Q − price.</summary>
internal sealed class ProofStoppedException(double bound) : OperationCanceledException
{
    public double Bound => bound;
}
