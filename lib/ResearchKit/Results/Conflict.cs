namespace ResearchKit;

/// <summary>
/// Why no plan is feasible: no plan within the variables' bounds meets these constraints in all of these scenarios.
/// Unless time ran out, none of either can be left out.
/// </summary>
public sealed class Conflict
{
    // A conflict is an explanation, and not worth a long wait: what is left then is still a conflict, if not a least
    // one.
    private static readonly TimeSpan MostTime = TimeSpan.FromSeconds(30);

    private readonly double[][] scenarios;

    private Conflict(double[][] scenarios, string[] constraints) =>
        (this.scenarios, Constraints) = (scenarios, constraints.AsReadOnly());

    /// <summary>Copies of the scenarios; none if the first stage is infeasible by itself.</summary>
    public IReadOnlyList<double[]> Scenarios => [.. scenarios.Select(scenario => scenario.ToArray())];

    /// <summary>The names of the constraints.</summary>
    public IReadOnlyList<string> Constraints { get; }

    /// <summary>The conflict in a sentence.</summary>
    public override string ToString()
    {
        static string Some(IReadOnlyList<string> items, int most) =>
            string.Join(", ", items.Take(most)) + (items.Count > most ? $", … ({items.Count} in all)" : "");
        var where = Some(
            [.. scenarios.Select(scenario => $"({Some([.. scenario.Select(Expression.Format)], 20)})")],
            3
        );
        return $"The constraints {Some(Constraints, 20)} cannot all "
            + $"hold{(scenarios.Length == 0 ? "" : $" in the scenario{(scenarios.Length > 1 ? "s" : "")} {where}")}.";
    }

    /// <summary>Shrinks scenarios that are known to leave no plan, and then the rows.</summary>
    internal static Conflict Find(CompiledModel model, IEnumerable<double[]> required, SolveContext context)
    {
        var limits = new ProgramLimits(
            new Deadline(
                TimeSpan.FromSeconds(Math.Min(MostTime.TotalSeconds, context.Deadline.SecondsLeft)),
                context.Deadline.Token
            )
        );
        var free = model.WithoutObjective();
        bool Clash(double[][] scenarios, (ModelRow Row, bool IsFirst)[] rows)
        {
            if (limits.Deadline.HasPassed)
                return false;
            var part = free with
            {
                FirstStageRows = [.. rows.Where(at => at.IsFirst).Select(at => at.Row)],
                RecourseRows = [.. rows.Where(at => !at.IsFirst).Select(at => at.Row)],
            };
            using var program = context.NewProgram("the search for a conflict");
            part.AddFirstStage(program);
            foreach (var scenario in scenarios)
                part.AddReplica(program, scenario);
            return program.Solve(limits).Status == SolveStatus.Infeasible;
        }

        (ModelRow Row, bool IsFirst)[] all =
        [
            .. model.FirstStageRows.Select(row => (row, true)),
            .. model.RecourseRows.Select(row => (row, false)),
        ];
        var culprits = MinimalSubset.Of([.. required.Distinct(ScenarioComparer.Instance)], scenarios =>
            Clash(scenarios, all)
        );
        return new Conflict(
            culprits,
            [.. MinimalSubset.Of(all, rows => Clash(culprits, rows)).Select(at => at.Row.Name)]
        );
    }
}
