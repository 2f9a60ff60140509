namespace ResearchKit.Tests.Differential;

/// <summary>A tame twin, a wild statement of the same problem and a way to solve it, all from one seed.</summary>
internal sealed class DifferentialCase
{
    /// <param name="seed">Decides everything.</param>
    /// <param name="isTame">Switches the wildness off, and leaves the rest of the case as it is.</param>
    public DifferentialCase(int seed, bool isTame = false)
    {
        var dice = new Dice((ulong)seed);
        var wildDice = dice.Fork();
        var wildness = isTame ? Wildness.Tame : Wildness.Draw(wildDice);
        Seed = seed;
        Recipe = Recipe.Draw(dice.Fork());
        Twin = TwinGenerator.Draw(Recipe, wildness.DrawPenalty(wildDice), dice.Fork());
        Criterion = CriterionGenerator.Draw(Recipe, dice.Fork());
        Wildness = wildness.AsSeenIn(Twin);
        Statement = WildStatement.Draw(Recipe, Twin, Criterion, Wildness, wildDice);
        Approach = Approach.Draw(Recipe, Criterion, Statement.Units, dice.Fork());
    }

    public int Seed { get; }
    public Recipe Recipe { get; }
    public Problem Twin { get; }
    public TwinCriterion Criterion { get; }
    public Wildness Wildness { get; }
    public WildStatement Statement { get; }
    public Approach Approach { get; }

    /// <summary>Solves the wild statement with the library, and optionally prints it and the solve in full.</summary>
    public Claim Solve(Action<string> print = null)
    {
        try
        {
            if (print is not null)
                Listing.Of(Statement).ToList().ForEach(print);
            var wild = Statement.Build();
            return Recipe.Family == Family.Chance ? SolveChance(wild, print) : SolveTwoStage(wild, print);
        }
        catch (Exception error)
        {
            print?.Invoke(error.ToString());
            return Claim.Nothing($"{error.GetType().Name}: {error.Message}");
        }
    }

    public override string ToString() =>
        $"seed {Seed} | {Recipe.Family} | {Recipe.Criterion} | {Wildness} | {Approach.Name} | "
        + Approach.Options.Solver.Name;

    private Claim SolveTwoStage(WildValues wild, Action<string> print)
    {
        Criterion criterion;
        try
        {
            criterion = Criterion.State(wild);
        }
        finally
        {
            // A constructor that refuses its data is when they are needed most.
            PrintNotes(wild, print);
        }

        var options = Approach.Options;
        print?.Invoke($"{criterion}; gaps {options.RelativeGap} and {options.AbsoluteGap}");
        var solution = wild.Model.Solve(criterion, options);
        foreach (var iteration in print is null ? [] : solution.Iterations)
            print($"{iteration} | {iteration.Plan}");
        print?.Invoke($"{solution} | {(solution.HasPlan ? Listing.Text(solution.Plan.Values) : "no plan")}");
        return Claim.Of(solution, Twin, Statement.Units);
    }

    private Claim SolveChance(WildValues wild, Action<string> print)
    {
        var samples = wild.Points(Criterion.Samples);
        wild.Noted(Criterion.Risk);
        PrintNotes(wild, print);
        var solution = wild.Model.SolveSampleAverage(samples, Approach.ChanceOptions);
        print?.Invoke($"{solution} | {(solution.HasPlan ? Listing.Text(solution.Plan.Values) : "no plan")}");
        return Claim.Of(solution, Twin, Statement.Units);
    }

    private static void PrintNotes(WildValues wild, Action<string> print) =>
        wild.Notes.ForEach(note => print?.Invoke($"{note.Name} = {Listing.Text(note.Value)}"));
}
