namespace ResearchKit.Studies.Zhou;

/// <summary>What Algorithm 1 needed from one kind of seeds: means over the subproblems.</summary>
public sealed class SeedRun
{
    internal SeedRun(string source, Seeded[] searches) => (Source, Searches) = (source, searches);

    /// <summary>The kind of seeds.</summary>
    public string Source { get; }

    /// <summary>The number of subproblems.</summary>
    public int Subproblems => Searches.Length;

    /// <summary>The proved value: a worst cost or a worst violation. Seeds do not change it.</summary>
    public double Value => Searches.Average(search => search.Value);

    /// <summary>The pricing MILPs solved.</summary>
    public double Programs => Searches.Average(search => search.Programs);

    /// <summary>The time, with that to make and evaluate the seeds.</summary>
    public double Seconds => Searches.Average(search => search.Seconds);

    internal Seeded[] Searches { get; }
}
