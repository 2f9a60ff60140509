namespace ResearchKit;

/// <summary>K-fold cross-validation of methods on shared folds. It is never given the test data.</summary>
internal sealed class CrossValidation
{
    private readonly TrainingData data;
    private readonly ComparisonOptions options;
    private readonly double[][] points;
    private readonly int[][] folds;

    public CrossValidation(TrainingData data, ComparisonOptions options)
    {
        (this.data, this.options, points) = (data, options, data.Samples);
        if (points.Length < options.Folds)
            throw new ArgumentException(
                $"There are {points.Length} training points for {options.Folds} folds. "
                    + "Give more points, or lower Folds."
            );

        // Dealing one class after another gives every fold its share of each.
        int[] rows = [.. Enumerable.Range(0, points.Length)];
        Seeds.Stream(options.Seed, "folds").Shuffle(rows);
        var dealt = rows.GroupBy(row => LabelledData.ClassOf(data.Labelled?.Labels[row] ?? ""))
            .SelectMany(alike => alike);
        folds =
        [
            .. dealt
                .Index()
                .GroupBy(at => at.Index % options.Folds, at => at.Item)
                .Select(fold => fold.Order().ToArray()),
        ];
    }

    /// <summary>A trial for each value, with its validation and its solve on all the data.</summary>
    /// <exception cref="OperationCanceledException">The data's token was cancelled.</exception>
    public MethodTrial[] Run(Method method)
    {
        double?[] values = method.Parameter is null ? [null] : [.. method.Values.Select(value => (double?)value)];
        var solve = options.Solve with
        {
            Algorithm = method.Algorithm ?? options.Solve.Algorithm,
            Threads = Math.Max(1, options.Solve.Threads / (folds.Length + 1)),
        };

        // The first part holds nothing out. Learning stays on the calling thread, so a method need not be thread-safe.
        int[][] heldOut =
        [
            [],
            .. folds,
        ];
        var criteria = heldOut
            .Select(
                (rows, part) =>
                    Learn(
                        method,
                        values,
                        data.Part(
                            [.. Enumerable.Range(0, points.Length).Except(rows)],
                            Seeds.Derive(options.Seed, $"part {part}")
                        )
                    )
            )
            .ToArray();

        // The folds run side by side, so only the solves on all the data write to the log.
        var silent = solve with { Log = null, LogsSolvers = false };
        var attempts = new ThreadBudget(options.Solve.Threads).Map(heldOut.Length, part =>
            Array.ConvertAll(criteria[part], learned =>
            {
                var solved = learned.Then(criterion =>
                    data.Model.Solve(criterion, part == 0 ? solve : silent, data.Cancellation)
                );
                return new Attempt(
                    solved,
                    solved.Then(solution =>
                        part > 0 && solution.HasPlan
                            ? Evaluate(solution.Plan, [.. heldOut[part].Select(row => points[row])], solve)
                            : null
                    )
                );
            })
        );
        data.Cancellation.ThrowIfCancellationRequested();
        return
        [
            .. values.Select(
                (value, v) =>
                    Validated(
                        Solved(new MethodTrial(method, value), attempts[0][v].Solution),
                        [.. attempts[1..].Select(fold => fold[v])]
                    )
            ),
        ];
    }

    /// <summary>A limit is for the solve: it must not cost a plan its evaluation.</summary>
    public Evaluation Evaluate(Plan plan, double[][] scenarios, SolveOptions solve) =>
        plan.Evaluate(scenarios, solve with { TimeLimit = null }, data.Cancellation);

    private static MethodTrial Solved(MethodTrial trial, Outcome<Solution> outcome) =>
        outcome.Value is { } solution
            ? (trial with { Solution = solution }).Noting(
                solution.Status == SolveStatus.Optimal ? "" : solution.Message
            )
            : trial.Noting(outcome.Reason!, outcome.Error);

    private static Outcome<Criterion>[] Learn(Method method, double?[] values, TrainingData part)
    {
        part.Cancellation.ThrowIfCancellationRequested();
        var fitted = Outcome.Of(() => method.Fit(part));
        return Array.ConvertAll(values, value => fitted.Then(criterionAt => criterionAt(value ?? double.NaN)));
    }

    private MethodTrial Validated(MethodTrial trial, Attempt[] attempts)
    {
        if (attempts.Where(attempt => attempt.HeldOut.Value is null).ToArray() is [var failed, ..] failures)
        {
            // Without a plan from all the data, the folds would only repeat the reason.
            return trial.Solution is { HasPlan: true }
                ? trial.Noting(
                    $"{failures.Length} of {folds.Length} folds could not be validated: "
                        + $"{failed.HeldOut.Reason ?? failed.Solution.Value!.Message}",
                    failed.HeldOut.Error
                )
                : trial;
        }

        foreach (var (status, count) in attempts.CountBy(attempt => attempt.Solution.Value!.Status))
        {
            if (status != SolveStatus.Optimal && (status != SolveStatus.Heuristic || status != trial.Solution?.Status))
                trial = trial.Noting(
                    $"{count} of {folds.Length} folds ended as {status}, and their best plans were used."
                );
        }

        var (costs, sign) = (new double[points.Length], attempts[0].HeldOut.Value!.Sign);
        foreach (
            var (row, objective) in folds
                .Zip(attempts)
                .SelectMany(fold => fold.First.Zip(fold.Second.HeldOut.Value!.Objectives))
        )
            costs[row] = sign * objective;
        var validation = new Evaluation(costs, sign);
        return trial with
        {
            Validation = validation,
            Score =
                ((1 - options.TailWeight) * validation.Mean)
                + (options.TailWeight * validation.ConditionalValueAtRisk(options.TailLevel)),
        };
    }

    private sealed record Attempt(Outcome<Solution> Solution, Outcome<Evaluation?> HeldOut);
}
