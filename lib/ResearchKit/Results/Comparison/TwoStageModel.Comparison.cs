namespace ResearchKit;

public sealed partial class TwoStageModel
{
    /// <summary>
    /// Solves the model by each method at each value of its parameter, chooses the values by cross-validation on the
    /// training data, and then tries every plan on the test data. A method that refuses or fails is reported, and the
    /// others go on. A cancellation returns the methods that had finished.
    /// </summary>
    /// <param name="training">The observations from which plans are made and parameters chosen.</param>
    /// <param name="test">Other observations, which only judge the plans.</param>
    /// <param name="methods">Methods with different names; by default <see cref="Method.Standard"/>.</param>
    /// <param name="options">The folds, the score and the solves.</param>
    /// <param name="cancellationToken">Stops the comparison.</param>
    public Comparison Compare(
        IReadOnlyList<double[]> training,
        IReadOnlyList<double[]> test,
        IEnumerable<Method>? methods = null,
        ComparisonOptions? options = null,
        CancellationToken cancellationToken = default
    ) =>
        Compare(
            new TrainingData(this, Guard.Vectors(training, nameof(training))) { Cancellation = cancellationToken },
            test,
            [.. methods ?? Method.Standard],
            options ?? new ComparisonOptions()
        );

    /// <inheritdoc cref="Compare(IReadOnlyList{double[]}, IReadOnlyList{double[]}, IEnumerable{Method},
    /// ComparisonOptions, CancellationToken)"/>
    /// <remarks>DDSRO uses the labels, and each fold gets its share of each class.</remarks>
    public Comparison Compare(
        LabelledData training,
        IReadOnlyList<double[]> test,
        IEnumerable<Method>? methods = null,
        ComparisonOptions? options = null,
        CancellationToken cancellationToken = default
    ) =>
        Compare(
            new TrainingData(this, Guard.NotNull(training)) { Cancellation = cancellationToken },
            test,
            [.. methods ?? Method.Standard],
            options ?? new ComparisonOptions()
        );

    /// <summary>
    /// The value of the stochastic solution and of perfect information, for scenarios that are equally likely unless
    /// probabilities are given.
    /// </summary>
    /// <param name="scenarios">The scenarios. Each costs one deterministic solve.</param>
    /// <param name="probabilities">Their probabilities.</param>
    /// <param name="options">
    /// The options of each solve; by default a relative gap of 1e-7, since both values are differences of optima.
    /// </param>
    /// <param name="cancellationToken">Stops the solves; what they had not proved is then NaN.</param>
    public InformationValue ValueOfInformation(
        IReadOnlyList<double[]> scenarios,
        IReadOnlyList<double>? probabilities = null,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    ) =>
        new(
            this,
            Criterion.Expectation(scenarios, probabilities),
            options ?? new SolveOptions { RelativeGap = 1e-7 },
            cancellationToken
        );

    private Comparison Compare(
        TrainingData training,
        IReadOnlyList<double[]> test,
        Method[] methods,
        ComparisonOptions options
    )
    {
        var unseen = Guard.Vectors(test, nameof(test));
        Compile().CheckDimension(unseen[0].Length, "A test point");
        if (methods.Length == 0)
            throw new ArgumentException(
                "There are no methods to compare. Give at least one, or leave the argument out for Method.Standard.",
                nameof(methods)
            );
        if (
            methods
                .GroupBy(method => Guard.NotNull(method).Name, StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(alike => alike.Count() > 1) is
            { } twice
        )
            throw new ArgumentException(
                $"Two methods are called '{twice.Key}'. Rename one: method with {{ Name = \"…\" }}.",
                nameof(methods)
            );

        var (validation, done) = (new CrossValidation(training, options), new List<MethodResult>());
        MethodTrial Tested(MethodTrial trial) =>
            trial.Solution is not { HasPlan: true } solution
                ? trial
                : Outcome.Of(() => validation.Evaluate(solution.Plan, unseen, options.Solve)) switch
                {
                    { Error: { } error, Reason: var reason } => trial.Noting(
                        $"The plan could not be tested: {reason}",
                        error
                    ),
                    var tested => trial with
                    {
                        Test = tested.Value,
                        TestTail = tested.Value!.ConditionalValueAtRisk(options.TailLevel),
                    },
                };

        try
        {
            foreach (var method in methods)
            {
                var trials = Array.ConvertAll(validation.Run(method), Tested);
                training.Cancellation.ThrowIfCancellationRequested();
                done.Add(new MethodResult(method, trials));
                options.Progress?.Invoke(new Comparison(IsMaximization, options, [.. done]));
            }
        }
        catch (OperationCanceledException) when (training.Cancellation.IsCancellationRequested)
        {
            // A choice among the values that happened to finish would mislead, so the interrupted method keeps none.
            done.AddRange([.. methods[done.Count..].Select(method => new MethodResult(method, []))]);
        }

        return new Comparison(IsMaximization, options, [.. done]);
    }
}
