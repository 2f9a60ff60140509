namespace ResearchKit;

public sealed partial class TwoStageModel
{
    /// <summary>
    /// Solves Zhao and You's sample average problem (P2): each chance constraint may fail in ⌊γN⌋ of the N samples.
    /// That is the exact problem if the samples are all the outcomes, equally likely. Otherwise
    /// <see cref="SolveChance"/> says what it is worth.
    /// </summary>
    public SampleAverageSolution SolveSampleAverage(
        IReadOnlyList<double[]> samples,
        SampleAverageOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        var (problem, points) = (new ChanceModel(this), Guard.Vectors(samples, nameof(samples)));
        problem.Model.CheckDimension(points[0].Length, "A sample");
        options ??= new SampleAverageOptions();
        return problem.Solve(
            [.. chanceConstraints.Select(_ => points)],
            options,
            new Deadline(options.TimeLimit, cancellationToken)
        );
    }

    /// <summary>
    /// Runs the procedure of Zhao and You's Figure 2: solves many sample average problems, validates their plans on
    /// fresh draws, and bounds the optimum from both sides. A limit or a cancellation returns the plan and bounds
    /// obtained so far.
    /// </summary>
    public ChanceSolution SolveChance(
        Sampler sampler,
        ChanceOptions? options = null,
        CancellationToken cancellationToken = default
    ) =>
        new ChanceProcedure(new ChanceModel(this), Guard.NotNull(sampler), options ?? new ChanceOptions()).Run(
            cancellationToken
        );
}
