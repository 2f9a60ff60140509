namespace ResearchKit;

/// <summary>
/// The rows of Ning and You's master (MP), which has a single η for all classes. Each iteration l adds one row η ≥ Σ_s
/// p_s b·y_s^l. Here η is the sum of the classes' p_s η_s, which no other row bounds.
/// </summary>
internal sealed class JointRows(int classCount)
{
    private readonly (int Term, int Cost, double Probability)[] latest = new (int, int, double)[classCount];
    private readonly HashSet<string> added = [];

    /// <summary>
    /// Takes a class's scenario of this iteration. The classes come in order, so the last completes the row.
    /// </summary>
    public void Report(MathProgram program, int classIndex, int term, int cost, double probability)
    {
        latest[classIndex] = (term, cost, probability);
        if (classIndex < classCount - 1 || !added.Add(string.Join(',', latest.Select(each => each.Cost))))
            return;
        var row = new LinearForm();
        foreach (var each in latest)
            row.Add(each.Term, each.Probability).Add(each.Cost, -each.Probability);
        program.AddAtLeast(row, 0);
    }
}
