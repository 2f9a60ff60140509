using Hint = System.Func<System.Collections.Generic.IReadOnlyList<double>, ResearchKit.RecourseEvaluator>;

namespace ResearchKit;

/// <summary>
/// Facts about a model's recourse that no solver can see, and that make the default algorithm much faster. The proof
/// of optimality rests on them, so test them by solving a small instance with and without.
/// </summary>
public sealed record RecourseHints
{
    /// <summary>
    /// A closed form or a special algorithm for the recourse. Given a plan (its values in the order of declaration),
    /// it returns the optimal sum of the objective's terms that hold a recourse variable or an uncertain value, or the
    /// worst infinity where the recourse is infeasible. It may be called from several threads, but each function that
    /// it returns stays on one at a time. Its values at the final worst case are checked against the LP.
    /// </summary>
    public Func<IReadOnlyList<double>, RecourseEvaluator>? Evaluator { get; init; }

    /// <summary>
    /// Like <see cref="Evaluator"/>, but cheaper and allowed to err on the good side: the value of a relaxation of the
    /// recourse. A search over plans screens them with it, and evaluates only those that survive.
    /// </summary>
    public Func<IReadOnlyList<double>, RecourseEvaluator>? Relaxation { get; init; }

    /// <summary>
    /// States that, for every plan, the recourse cost is supermodular in ξ and stays feasible when ξ falls, as a
    /// transportation cost does in its demands. The worst case over a box then takes polynomially many evaluations.
    /// </summary>
    public bool IsSupermodular { get; init; }

    internal static RecourseHints None { get; } = new();

    /// <summary>The hints for sense · Q, with each value checked.</summary>
    internal RecourseHints AsMinimisation(int sense) =>
        this with
        {
            Evaluator = Checked(Evaluator, nameof(Evaluator), sense),
            Relaxation = Checked(Relaxation, nameof(Relaxation), sense),
        };

    /// <summary>The hints for Q / unit.</summary>
    internal RecourseHints InUnitsOf(double unit) =>
        this with
        {
            Evaluator = Divided(Evaluator, unit),
            Relaxation = Divided(Relaxation, unit),
        };

    /// <summary>The hints with each function wrapped, for a model in other variables.</summary>
    internal RecourseHints Through(Func<Hint, Hint> wrap) =>
        this with
        {
            Evaluator = Evaluator is null ? null : wrap(Evaluator),
            Relaxation = Relaxation is null ? null : wrap(Relaxation),
        };

    private static Hint? Checked(Hint? hint, string name, int sense)
    {
        InvalidOperationException Refusal(double returned) =>
            new(
                $"The model's Hints.{name} returned {Words.Figure(returned)}. It must return a number, or "
                    + $"{(sense > 0 ? "+" : "-")}infinity where the recourse is infeasible."
            );

        RecourseEvaluator AtPlan(IReadOnlyList<double> plan)
        {
            var own = hint(plan);
            return scenario =>
            {
                var cost = sense * own(scenario);
                return cost > double.NegativeInfinity ? cost : throw Refusal(sense * cost);
            };
        }

        return hint is null ? null : AtPlan;
    }

    private static Hint? Divided(Hint? hint, double unit)
    {
        RecourseEvaluator AtPlan(IReadOnlyList<double> plan)
        {
            var own = hint(plan);
            return scenario => own(scenario) / unit;
        }

        return hint is null ? null : AtPlan;
    }
}
