namespace ResearchKit;

/// <summary>Sums and dot products of expressions.</summary>
public static class ExpressionSums
{
    /// <summary>The sum; 0 when there are no terms.</summary>
    public static Expression Sum(this IEnumerable<Expression> terms) =>
        terms.Aggregate((Expression)0, (sum, term) => sum + term);

    /// <summary>Σ weights[i] · terms[i].</summary>
    public static Expression Dot(this IEnumerable<Expression> terms, IEnumerable<double> weights) =>
        terms.Dot(weights.Select(weight => (Expression)weight));

    /// <summary>Σ weights[i] · terms[i], such as uncertain prices times quantities.</summary>
    public static Expression Dot(this IEnumerable<Expression> terms, IEnumerable<Expression> weights)
    {
        var (left, right) = (terms.ToArray(), weights.ToArray());
        return left.Length == right.Length
            ? left.Zip(right, (term, weight) => term * weight).Sum()
            : throw new ArgumentException(
                $"A dot product needs equal lengths, but there are {left.Length} terms and {right.Length} weights.",
                nameof(weights)
            );
    }
}
