namespace ResearchKit;

#pragma warning disable RK0001

/// <summary>Asks a user's separator in the user's units, and checks what can be checked of its answer.</summary>
internal sealed class CustomSeparatorAdapter(CustomSeparator separator, SeparationScope scope, UserView view)
    : ISeparator
{
    public bool HasAskedUser { get; private set; }

    private double Unit => view.Unit;

    public Separated? Separate(SeparationRequest request, bool prove)
    {
        // It knows nothing of violations, or of scenarios to step around.
        if (scope.Function.Recourse.Model.IsElastic || !scope.IsWholeSet)
            return null;

        var price = request.Price;
        double Gain(double[] scenario) => scope.Function.Value(scenario) - price.At(scenario);
        var slope = price.IsLinear ? Array.ConvertAll(price.Slope, entry => (Unit * entry) + 0.0) : null;
        var question = new SeparatorQuestion(view.Plan(scope.Function.Plan), scope.Support, slope, scenario =>
            Unit * Gain(scenario)
        );
        if (Ask(question) is not { Scenarios.Length: > 0 } answer)
            return null;

        Array.ForEach(answer.Scenarios, CheckMember);
        (double[], double)[] points = [.. answer.Scenarios.Zip(scope.Function.Values(answer.Scenarios))];
        var best = answer.Scenarios.Max(Gain);
        if (!answer.IsProof)
            return best > request.Threshold ? new Separated(points, double.PositiveInfinity) : null;

        var allowed = Tolerances.UserFunction * (1 + Math.Abs(best));
        if (Array.Find(request.Starts, start => Gain(start) > best + allowed) is { } worse)
            throw new InvalidOperationException(
                $"The separator '{separator.Name}' claims that no scenario scores above "
                    + $"{Words.Figure(Unit * best)}, but {Words.Vector(worse)} scores "
                    + $"{Words.Figure(Unit * Gain(worse))}. "
                    + "Correct it, or answer with SeparatorAnswer.Candidates."
            );
        return new Separated(points, best);
    }

    private SeparatorAnswer? Ask(SeparatorQuestion question)
    {
        HasAskedUser = true;
        try
        {
            return separator.Separate(question);
        }
        finally
        {
            question.Close();
        }
    }

    private void CheckMember(double[] scenario)
    {
        if (scenario.Length != scope.Support.Dimension || !scope.Support.Contains(scenario))
            throw new InvalidOperationException(
                $"The separator '{separator.Name}' answered with {Words.Vector(scenario)}, which is not a point of the "
                    + $"{scope.Support}."
            );
    }
}
