namespace ResearchKit;

/// <summary>Rows or columns in compressed sparse form.</summary>
internal readonly record struct PackedVectors(int[] Starts, int[] Indices, double[] Values)
{
    public static PackedVectors Of(IReadOnlyList<List<(int Index, double Value)>> vectors)
    {
        var count = vectors.Sum(vector => vector.Count);
        var packed = new PackedVectors(new int[vectors.Count], new int[count], new double[count]);
        var next = 0;
        for (var i = 0; i < vectors.Count; i++)
        {
            packed.Starts[i] = next;
            foreach (var (index, value) in vectors[i])
            {
                packed.Indices[next] = index;
                packed.Values[next] = value;
                next++;
            }
        }

        return packed;
    }
}
