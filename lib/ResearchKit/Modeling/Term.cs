using System.Text;

namespace ResearchKit;

/// <summary>coefficient · decision · uncertain, where either factor may be absent.</summary>
internal readonly record struct Term(Symbol? Decision, Symbol? Uncertain, double Coefficient)
{
    private const int LongestShown = 12;

    public bool IsConstant => Decision is null && Uncertain is null;

    public static Term[] Merge(IEnumerable<Term> terms)
    {
        var sums = new OrderedDictionary<(Symbol?, Symbol?), double>();
        foreach (var term in terms)
            sums[(term.Decision, term.Uncertain)] =
                sums.GetValueOrDefault((term.Decision, term.Uncertain)) + term.Coefficient;
        return
        [
            .. sums.Where(sum => Guard.Finite(sum.Value, "A coefficient") != 0)
                .Select(sum => new Term(sum.Key.Item1, sum.Key.Item2, sum.Value)),
        ];
    }

    public static string Format(IReadOnlyCollection<Term> terms)
    {
        var text = new StringBuilder();
        foreach (var term in terms.Take(LongestShown))
        {
            var size = Math.Abs(term.Coefficient);
            string?[] factors =
            [
                size == 1 && !term.IsConstant ? null : Words.Figure(size),
                term.Uncertain?.Name,
                term.Decision?.Name,
            ];
            text.Append(text.Length == 0 ? (term.Coefficient < 0 ? "-" : "") : (term.Coefficient < 0 ? " - " : " + "));
            text.AppendJoin(' ', factors.OfType<string>());
        }

        return terms.Count == 0 ? "0"
            : terms.Count > LongestShown ? $"{text} + … ({terms.Count} terms)"
            : text.ToString();
    }

    public Term Times(Term other)
    {
        if (Decision is not null && other.Decision is not null)
            throw new NotSupportedException(
                $"{Decision.Name} * {other.Decision.Name} is a product of two decisions, and models are "
                    + "linear. If one is binary, replace the product by a new variable and linear constraints."
            );
        if (Uncertain is not null && other.Uncertain is not null)
            throw new NotSupportedException(
                $"{Uncertain.Name} * {other.Uncertain.Name} is a product of two uncertain values. Declare the "
                    + "product as an uncertain value of its own; "
                    + "for a second moment use Moment.Square or Moment.Product."
            );
        return new Term(Decision ?? other.Decision, Uncertain ?? other.Uncertain, Coefficient * other.Coefficient);
    }
}
