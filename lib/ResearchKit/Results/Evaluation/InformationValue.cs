namespace ResearchKit;

/// <summary>
/// What it is worth to plan for uncertainty, and to be rid of it, as Birge and Louveaux define them. For costs,
/// WS ≤ RP ≤ EEV; for profits the order turns, and both values are still gains. A number that was not proved is NaN,
/// and <see cref="Message"/> says why.
/// </summary>
public sealed class InformationValue
{
    private readonly double sign;

    internal InformationValue(TwoStageModel model, Criterion expectation, SolveOptions options, CancellationToken token)
    {
        var (atoms, notes) = (((KnownClass)expectation.Classes[0]).Atoms, new List<string>());
        sign = model.IsMaximization ? -1 : 1;
        double Proved(string what, SolveStatus status, string message, Func<double> objective)
        {
            if (status != SolveStatus.Optimal)
                notes.Add($"{what} ended as {status}. {message}");
            return status switch
            {
                SolveStatus.Optimal => objective(),
                SolveStatus.Infeasible => sign * double.PositiveInfinity,
                SolveStatus.Unbounded => sign * double.NegativeInfinity,
                _ => double.NaN,
            };
        }

        double Optimum(string what, Solution solution) =>
            Proved(what, solution.Status, solution.Message, () => solution.Objective);

        Stochastic = model.Solve(expectation, options, token);
        Optimum("The stochastic program", Stochastic);

        MeanValue = model.Solve(
            Criterion.Expectation([
                [.. atoms[0].Scenario.Select((_, k) => atoms.Sum(atom => atom.Probability * atom.Scenario[k]))],
            ]),
            options,
            token
        );
        var assessed = double.IsFinite(Optimum("The mean-value problem", MeanValue))
            ? MeanValue.Plan.Assess(expectation, options, token)
            : null;
        MeanValuePlanObjective = assessed is null
            ? double.NaN
            : Proved("The test of the mean-value plan", assessed.Status, assessed.Message, () => assessed.Objective);

        // Only the numbers are kept, since there may be very many solves.
        var alone = options with { Threads = 1, Progress = null, Log = null, LogsSolvers = false };
        var foreseen = new ThreadBudget(options.Threads).Map(atoms.Length, s =>
            model.Solve(Criterion.Expectation([atoms[s].Scenario]), alone, token) is var each
            && each.Status == SolveStatus.Optimal
                ? (each.Status, Message: "", each.Objective)
                : (each.Status, each.Message, Objective: 0)
        );
        WaitAndSee = foreseen
            .Zip(atoms)
            .GroupBy(at => at.First.Status)
            .Sum(alike =>
                Proved(
                    $"With foresight, {alike.Count()} of {atoms.Length} scenarios",
                    alike.Key,
                    alike.First().First.Message,
                    () => alike.Sum(at => at.Second.Probability * at.First.Objective)
                )
            );
        Message = string.Join(" ", notes);
    }

    /// <summary>The stochastic program, whose optimum is RP.</summary>
    public Solution Stochastic { get; }

    /// <summary>
    /// The deterministic problem at the mean scenario, whose optimum is EV. If several plans attain it, EEV depends on
    /// the one found.
    /// </summary>
    public Solution MeanValue { get; }

    /// <summary>
    /// EEV: the expected objective of the plan of <see cref="MeanValue"/>; the worst infinity if it is infeasible in a
    /// scenario.
    /// </summary>
    public double MeanValuePlanObjective { get; }

    /// <summary>WS: the expected optimum when each scenario is known before the first stage.</summary>
    public double WaitAndSee { get; }

    /// <summary>
    /// VSS = |EEV − RP|, up to the solves' gap: the gain from planning for all scenarios and not for their mean.
    /// </summary>
    public double OfStochasticSolution => Math.Max(0, sign * (MeanValuePlanObjective - StochasticOptimum));

    /// <summary>EVPI = |RP − WS|, up to the solves' gap: the most that any forecast is worth.</summary>
    public double OfPerfectInformation => Math.Max(0, sign * (StochasticOptimum - WaitAndSee));

    /// <summary>Why a number is infinite or NaN; otherwise empty.</summary>
    public string Message { get; }

    private double StochasticOptimum => Stochastic.Status == SolveStatus.Optimal ? Stochastic.Objective : double.NaN;

    /// <summary>The two values, and the message.</summary>
    public override string ToString() =>
        $"value of the stochastic solution {Words.Figure(OfStochasticSolution)}, "
        + $"of perfect information {Words.Figure(OfPerfectInformation)}. {Message}".TrimEnd();
}
