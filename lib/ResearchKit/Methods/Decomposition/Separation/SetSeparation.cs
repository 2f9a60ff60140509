namespace ResearchKit;

/// <summary>
/// Separation over one set: each request goes to the first separator that answers it, and a proof that none gives to a
/// program.
/// </summary>
internal sealed class SetSeparation(SeparationScope scope, SetSetup setup) : ISeparationProblem
{
    private readonly ISeparator[] separators = Array.ConvertAll(setup.Separators, planned => planned.Part(scope));
    private readonly ProgramProver prover = new(scope, setup.Proofs);

    public UncertaintySet Support => scope.Support;

    public double[] Values(IReadOnlyList<double[]> scenarios) => scope.Function.Values(scenarios);

    public Separated[] Separate(SeparationRequest[] requests, bool prove) => Begin(requests, prove)();

    /// <summary>
    /// Does what needs the shared recourse LPs, and returns the programs that are left, which may run on any thread.
    /// </summary>
    public Func<Separated[]> Begin(SeparationRequest[] requests, bool prove)
    {
        var answers = new Separated[requests.Length];
        Array.Fill(answers, Separated.Nothing);
        int[] open = [.. Enumerable.Range(0, requests.Length)];
        for (var i = 0; i < separators.Length && open.Length > 0; i++)
        {
            scope.Context.Deadline.ThrowIfPassed();
            var given = separators[i].SeparateAll(Array.ConvertAll(open, g => requests[g]), prove);
            var left = Record(given, open, answers);
            if (left.Length < open.Length || separators[i].HasAskedUser)
                scope.Context.Journal.Note(setup.Separators[i].Note);
            open = left;
        }

        if (!prove || open.Length == 0)
            return () => answers;
        var finishProofs = prover.Begin(Array.ConvertAll(open, g => requests[g]));
        return () =>
        {
            var journal = scope.Context.Journal;
            journal.ProvesViolation = scope.Function.Recourse.Model.IsElastic;
            Record(finishProofs(), open, answers);
            journal.ProvesViolation = false;
            return answers;
        };
    }

    /// <summary>
    /// Puts the answers given to the open requests in their places, and returns the requests still open.
    /// </summary>
    private static int[] Record(Separated?[] given, int[] open, Separated[] answers)
    {
        foreach (var (g, answer) in open.Zip(given))
            answers[g] = answer ?? answers[g];
        return [.. open.Where((_, i) => given[i] is null)];
    }
}
