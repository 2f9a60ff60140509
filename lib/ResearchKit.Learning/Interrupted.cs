namespace ResearchKit.Learning;

/// <summary>What a network says of a training that was cut short.</summary>
internal static class Interrupted
{
    public static string After(int finished, int planned) =>
        $"interrupted after {Words.Number(finished)} of {Words.Count(planned, "epoch")}";
}
