using Plotly.NET;
using ResearchKit.Notebooks;

namespace ResearchKit.Studies;

/// <summary>An item's pictures: <c>ID.png</c>, then <c>ID.2.png</c> and so on.</summary>
internal static class ItemPictures
{
    public static string[] Existing(string folder, string id) =>
        [
            .. Enumerable
                .InfiniteSequence(0, 1)
                .Select(index => Name(id, index))
                .TakeWhile(name => File.Exists(Path.Combine(folder, name))),
        ];

    public static void Write(string folder, string id, IReadOnlyList<GenericChart> charts, Action<string> log)
    {
        if (charts.Count > 0 && Chromium.Location is null)
            log($"{id}: no pictures, since no Chromium was found");
        var pictures = charts
            .Select(chart => ChartPicture.TryDraw(ChartHtml.Json(chart), log))
            .OfType<byte[]>()
            .ToArray();
        // An old picture beside new numbers would mislead.
        foreach (var old in Existing(folder, id))
            File.Delete(Path.Combine(folder, old));
        foreach (var (index, picture) in pictures.Index())
            AtomicFile.Write(Path.Combine(folder, Name(id, index)), picture);
    }

    private static string Name(string id, int index) => index == 0 ? $"{id}.png" : $"{id}.{index + 1}.png";
}
