namespace ResearchKit;

/// <summary>Goes through the planner's lists, and keeps what each entry said.</summary>
/// <param name="classCount">The classes of the problem.</param>
internal sealed class StrategyDraft(int classCount)
{
    private readonly OrderedDictionary<Note, StepOutcome> steps = [];

    /// <summary>Records an entry's answer, and returns its note if it accepts.</summary>
    public Note? Record(StrategyRole role, string name, Fit fit, int? classIndex = null)
    {
        if (fit == Fit.Irrelevant)
            return null;
        var note = new Note(role, name, fit.Reason, classIndex);
        steps[note] = fit.IsAccepted ? StepOutcome.Chosen : StepOutcome.Declined;
        return fit.IsAccepted ? note : null;
    }

    public void Add(Note note) => steps[note] = StepOutcome.Chosen;

    /// <summary>Every entry that accepts. The list is read only as far as the result is.</summary>
    public IEnumerable<Planned<TPart>> Accepted<TTraits, TPart>(
        StrategyRole role,
        IEnumerable<IChoice<TTraits, TPart>> choices,
        TTraits traits,
        int? classIndex = null
    )
    {
        foreach (var choice in choices)
        {
            if (Record(role, choice.Name, choice.Accepts(traits), classIndex) is { } note)
                yield return new Planned<TPart>(choice.Make(traits, this), note);
        }
    }

    /// <summary>The first entry that accepts.</summary>
    public Planned<TPart> First<TTraits, TPart>(
        StrategyRole role,
        IEnumerable<IChoice<TTraits, TPart>> choices,
        TTraits traits,
        int? classIndex = null
    ) =>
        Accepted(role, choices, traits, classIndex).FirstOrDefault()
        ?? throw new InvalidOperationException($"The planner has no {role} for this problem.");

    /// <summary>
    /// For a plan made during a solve: notes what is certain to be used. The rest notes itself when it is.
    /// </summary>
    public void CopyTo(Journal journal)
    {
        foreach (var (note, outcome) in steps)
        {
            if (outcome == StepOutcome.Chosen && !NotesItself(note.Role))
                journal.Note(note);
        }
    }

    /// <summary>The strategy before a solve.</summary>
    public Strategy AsPlanned() => Merge(steps.Select(step => (step.Key, step.Value)));

    /// <summary>The strategy of a solve, given the notes of its journal.</summary>
    public Strategy AsRun(IReadOnlyCollection<Note> done)
    {
        var isDone = done.ToHashSet();
        StepOutcome Outcome(Note note, StepOutcome planned) =>
            planned == StepOutcome.Chosen && NotesItself(note.Role) && !isDone.Contains(note)
                ? StepOutcome.Unused
                : planned;

        // The solvers that were expected give way to those that ran.
        var planned = steps
            .Where(step => step.Key.Role != StrategyRole.Solver)
            .Select(step => (step.Key, Outcome(step.Key, step.Value)));
        var unplanned = done.Where(note => note.Role == StrategyRole.Solver || !steps.ContainsKey(note));
        return Merge(planned.Concat(unplanned.Select(note => (note, StepOutcome.Chosen))));
    }

    /// <summary>Whether a part of that role may be planned and never needed.</summary>
    private static bool NotesItself(StrategyRole role) =>
        role is StrategyRole.Master or StrategyRole.Separator or StrategyRole.Proof or StrategyRole.Solver;

    /// <summary>Makes one step of those that differ in their class alone, and one of each solver's.</summary>
    private Strategy Merge(IEnumerable<(Note Note, StepOutcome Outcome)> all)
    {
        var alike = all.GroupBy(
            each =>
                (
                    each.Note.Role,
                    each.Note.Name,
                    each.Outcome,
                    Reason: each.Note.Role == StrategyRole.Solver ? "" : each.Note.Reason
                ),
            each => each.Note
        );
        return new Strategy([
            .. alike.OrderBy(notes => notes.Key.Role).Select(notes => Step(notes.Key.Outcome, [.. notes])),
        ]);
    }

    private StrategyStep Step(StepOutcome outcome, Note[] notes)
    {
        int[] classes = [.. notes.Select(note => note.Class).OfType<int>().Distinct().Order()];
        var reason = string.Join(" ", notes.Select(note => note.Reason).Distinct());
        return new StrategyStep(
            notes[0].Role,
            notes[0].Name,
            outcome,
            reason,
            classes.Length == classCount ? [] : classes
        );
    }
}
