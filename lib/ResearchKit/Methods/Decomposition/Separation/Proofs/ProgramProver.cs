namespace ResearchKit;

/// <summary>
/// Proves the maximum of Q − price by a program over the recourse LP's duals, with no guessed constant.
/// </summary>
/// <param name="scope">The set and the plan.</param>
/// <param name="builders">The programs to try, in order. The last must take every request.</param>
internal sealed class ProgramProver(SeparationScope scope, Planned<IProofBuilder>[] builders)
{
    private const int MostFalseAlarms = 100;
    private const double RoundingAlarm = 100 * Tolerances.ProofFeasibility;

    private readonly Lazy<Dictionary<int, (double Least, double Most)>?> ranges = new(() =>
        DualRecourse.Ranges(scope.Function, scope.Support)
    );

    private SolveContext Context => scope.Context;

    /// <summary>
    /// Does what needs the shared recourse LPs, and returns the rest, which may run beside other programs.
    /// </summary>
    public Func<Separated[]> Begin(SeparationRequest[] requests)
    {
        var atStarts = scope.Function.Tangents(Array.ConvertAll(requests, request => request.Starts[^1]));
        var cone = DualCone.Around(scope.Function, scope.Support);
        return () => Context.Threads.Map(requests.Length, g => Prove(requests[g], atStarts[g].Value, cone));
    }

    private static SolverException CannotProve() =>
        new(
            "The worst case could not be proved: the subproblem keeps reporting scenarios that the recourse "
                + "LP does not confirm. Rescale the model or loosen the gap."
        );

    private Separated Prove(SeparationRequest request, double startValue, DualCone cone)
    {
        var start = request.Starts[^1];
        if (double.IsInfinity(startValue) && !scope.Impossible.Contains(start))
            return Separated.Exactly(start, startValue, request.Price);

        using var program = Context.NewProgram("the proof of a worst case");
        var task = new ProofTask(scope, request, startValue, program, ranges, cone);
        foreach (var (builder, note) in builders)
        {
            if (builder.Build(task) is not { } proof)
                continue;
            Context.Journal.Note(note);
            return proof.Formulation is null
                ? new Separated([], request.Threshold)
                : Solve(task, proof.Formulation, proof.Reading);
        }

        throw new InvalidOperationException(
            $"No program was planned that proves a worst case over the {scope.Support}."
        );
    }

    /// <summary>
    /// The program's value rests on products that hold only to the solver's tolerance, so its point is solved again as
    /// an LP. A point that the LP does not confirm is cut off, and the program is solved again.
    /// </summary>
    private Separated Solve(ProofTask task, IProofFormulation formulation, IProofReading reading)
    {
        var request = task.Request;
        using var lp = new RecourseLp(scope.Function.Recourse.Model, Context);
        foreach (var point in scope.Impossible)
            formulation.TryExclude(point);

        // The greatest Q − price among the points that were cut off.
        var excluded = double.NegativeInfinity;
        var limits = reading.Limits(Context);
        for (var attempt = 0; attempt < MostFalseAlarms; attempt++)
        {
            var result = task.Program.Solve(limits);
            if (result.Status is SolveStatus.LimitReached or SolveStatus.Cancelled)
                throw reading.Stop(result, excluded);
            if (result.Status == SolveStatus.Infeasible && (attempt > 0 || reading.HasCutoff))
                return new Separated([], reading.BoundIfEmpty(excluded));

            var point = formulation.Read(result.OptimalOrThrow("the worst-case subproblem").Point);
            var value = lp.Solve(scope.Function.AtPlan, point, Context.Deadline).Value;
            var gain = value - request.Price.At(point);
            excluded = Math.Max(excluded, gain);
            var answer = new Separated([(point, value)], Math.Max(reading.Bound(result), excluded));
            var beatsBest = gain > request.Best + (request.Tolerance / 2);
            if (beatsBest || answer.Bound <= request.Threshold)
                return answer;

            // At a cost near zero the solver's own tolerance raises a false alarm at every point.
            if (answer.Bound - request.Threshold < RoundingAlarm)
                limits = limits with { FeasibilityTolerance = Tolerances.StalledFeasibility };
            if (!formulation.TryExclude(point))
                return double.IsFinite(answer.Bound) || gain > request.Best ? answer : throw CannotProve();
        }

        throw CannotProve();
    }
}
