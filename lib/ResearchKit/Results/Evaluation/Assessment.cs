using System.Diagnostics;

namespace ResearchKit;

/// <summary>A given plan's objective under a criterion: what the adversary can do to it.</summary>
public sealed class Assessment
{
    private readonly ObjectiveBounds bounds;

    private Assessment(
        Ending ending,
        CompiledModel model,
        Criterion criterion,
        Candidate candidate,
        AssessmentRound[] rounds,
        TimeSpan elapsed
    )
    {
        (Status, Message, Objective, Rounds, Elapsed) = (
            ending.Status,
            ending.Message,
            (model.Scale * candidate.Value) + 0.0,
            rounds.AsReadOnly(),
            elapsed
        );
        (bounds, WorstCase) = (
            ObjectiveBounds.Of(model, candidate.Value, candidate.Bound),
            WeightedScenario.Of(model, criterion, candidate).Value
        );
    }

    /// <summary>
    /// Optimal when the worst case is proved, Heuristic when it was only searched for, and Infeasible when a scenario
    /// that can occur has no recourse.
    /// </summary>
    public SolveStatus Status { get; }

    /// <summary>The status in words.</summary>
    public string Message { get; }

    /// <summary>The objective under <see cref="WorstCase"/>; the worst infinity for an infeasible plan.</summary>
    public double Objective { get; }

    /// <summary>A proved lower bound on the plan's objective.</summary>
    public double LowerBound => bounds.Lower;

    /// <summary>A proved upper bound on the plan's objective.</summary>
    public double UpperBound => bounds.Upper;

    /// <summary>The worst distribution found; for an infeasible plan it includes a scenario that shows it.</summary>
    public IReadOnlyList<WeightedScenario> WorstCase { get; }

    /// <summary>
    /// The rounds of column generation, if the criterion has one set without selectors; otherwise empty.
    /// </summary>
    public IReadOnlyList<AssessmentRound> Rounds { get; }

    /// <summary>The time taken.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>The status, the objective and the bounds.</summary>
    public override string ToString() => $"{Status}: objective {Expression.Format(Objective)}, bounds {bounds}";

    internal static Assessment Of(
        CompiledModel model,
        Plan assessed,
        Criterion criterion,
        SolveOptions options,
        CancellationToken token
    )
    {
        var clock = Stopwatch.StartNew();
        double[] plan = [.. assessed.Values];

        // There is no master here to supply prices. Pricing tells an infeasible plan, but Oracle-1 does none.
        var algorithm = options.Algorithm with
        {
            Master = Master.Automatic,
            Oracle =
                options.Algorithm.Oracle == Oracle.MasterPrices ? Oracle.ColumnGeneration : options.Algorithm.Oracle,
        };
        (model, options) = (algorithm.Admit(model, criterion), options.InUnitsOf(model));
        var context = new SolveContext(options.Solver, options.Threads)
        {
            Deadline = new Deadline(options.TimeLimit, token),
        };
        var classes = criterion.Classes;
        var checksFirst = algorithm.Oracle == Oracle.FiniteProgram && !model.IsElastic;
        ClassRecourse[] recourses =
        [
            .. classes.Select(scenarios => new ClassRecourse(model, scenarios.Varies, context)),
        ];
        IOracle[] oracles =
        [
            .. classes.Select(
                IOracle (scenarios) =>
                    scenarios is not AmbiguousClass { Set: var set }
                        ? new KnownOracle((KnownClass)scenarios)
                        : algorithm.LocalOracleFor(set)
                            ?? (
                                checksFirst
                                    ? new FeasibilityFirstOracle(set, algorithm)
                                    : new AmbiguityOracle(set, algorithm) { IsWatched = true }
                            )
            ),
        ];
        MasterAdvice[] advice =
        [
            .. classes.Select(scenarios =>
                MasterAdvice.None with
                {
                    Scenarios = ScenarioRequest.Seeds(options, assessed, scenarios, model.IsElastic),
                }
            ),
        ];
        var ending = Run(
            oracles,
            [.. recourses.Select(recourse => recourse.At(plan))],
            advice,
            options,
            context,
            criterion.IsUnboundedWithAnyScenario(model)
        );
        foreach (var part in (IDisposable[])[.. oracles, .. recourses])
            part.Dispose();
        if (
            ending.Status == SolveStatus.Unbounded
            && Of(model.WithoutObjective() with { Scale = model.Scale }, assessed, criterion, options, token)
                is { Status: SolveStatus.Infeasible } infeasible
        )
            return infeasible;

        var rounds = oracles.Where(oracle => oracle is not KnownOracle).ToArray() is [AmbiguityOracle only]
            ? only.Rounds
            : [];
        AssessmentRound Describe(Finding round)
        {
            var candidate = Candidate.Of(
                model,
                criterion,
                plan,
                [.. oracles.Select(oracle => oracle is KnownOracle ? oracle.Current : round)]
            );
            var bounds = ObjectiveBounds.Of(model, candidate.Value, candidate.Bound);
            return new AssessmentRound(
                bounds.Lower,
                bounds.Upper,
                round.Atoms.Length + round.Unused.Length,
                WeightedScenario.Of(model, criterion, candidate).Value
            );
        }

        return new Assessment(
            ending,
            model,
            criterion,
            Candidate.Of(model, criterion, plan, [.. oracles.Select(oracle => oracle.Current)]),
            [.. rounds.Select(Describe)],
            clock.Elapsed
        );
    }

    private static Ending Run(
        IOracle[] oracles,
        RecourseFunction[] functions,
        MasterAdvice[] advice,
        SolveOptions options,
        SolveContext context,
        bool mayBeUnbounded
    )
    {
        try
        {
            var findings = context.Threads.Map(oracles.Length, s =>
            {
                oracles[s].Begin(functions[s], advice[s]);
                var finding = oracles[s].Assess(new Tolerance(options.AllowedGap(0), options.RelativeGap), prove: true);
                functions[s].CheckHints(finding);
                return finding;
            });
            return !findings.All(finding => finding.IsFeasible)
                    ? new Ending(
                        SolveStatus.Infeasible,
                        "The plan has no feasible recourse in a scenario that can occur."
                    )
                : findings.Any(finding => finding.IsLocal)
                    ? new Ending(
                        SolveStatus.Heuristic,
                        "A local search found this worst case. The true one may be worse."
                    )
                : findings.All(finding => finding.Bound - finding.Value <= 2 * options.AllowedGap(finding.Value))
                    ? new Ending(SolveStatus.Optimal, "The worst case is proved within the gap.")
                : new Ending(
                    SolveStatus.Failed,
                    "The bounds stopped closing: rounding errors in the solver exceed the gap. "
                        + "Rescale the model, shrink the support, or loosen the gap."
                );
        }
        catch (OperationCanceledException) when (context.Deadline.MayHavePassed)
        {
            return Ending.Stopped(context.Deadline);
        }
        catch (UnboundedRecourseException error)
        {
            return mayBeUnbounded ? new Ending(SolveStatus.Unbounded, error.Message) : throw error.AsUnsupported();
        }
        catch (SolverException error)
        {
            return new Ending(SolveStatus.Failed, error.Message);
        }
    }
}
