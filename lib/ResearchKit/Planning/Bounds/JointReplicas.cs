namespace ResearchKit;

/// <summary>Ning and You's master (MP), the one bound that serves all classes together.</summary>
internal static class JointReplicas
{
    public static BoundFactory[] Plan(Traits traits, StrategyDraft draft)
    {
        draft.Add(
            new Note(
                StrategyRole.Bound,
                "joint replicas",
                "The algorithm asks for one row an iteration over the replicas of all classes."
            )
        );
        var rows = new JointRows(traits.Classes.Length);
        return Array.ConvertAll(traits.Classes, BoundFactory (each) =>
            (master, recourse) => new JointBound(master, each.Class, recourse, rows, each.Index)
        );
    }
}
