using System.IO.Compression;
using System.Security.Cryptography;

namespace ResearchKit.Studies;

/// <summary>
/// Public data too large to ship, pinned to one revision of its source. On disk each file may be gzipped.
/// </summary>
/// <param name="Name">Its folder, and its name on the command line.</param>
/// <param name="Description">What it holds, and the credit.</param>
/// <param name="Source">The address below which the files' paths lie.</param>
/// <param name="Files">Its files.</param>
internal sealed record PublicDataset(string Name, string Description, Uri Source, IReadOnlyList<PinnedFile> Files)
{
    public const string Variable = "RESEARCHKIT_DATA";

    public static PublicDataset NewEngland { get; } =
        new(
            "new-england",
            "20 weather years of hourly load, sun and wind (Rahman Khorramfar's JPoNG, MIT licence; "
                + "from ISO New England and NREL data)",
            new Uri(
                "https://raw.githubusercontent.com/RahmanKhorramfar91/JPoNG/503600e48c832dae35c1d715c767770264eea378/"
            ),
            Manifest("brenner/new-england-files")
        );

    public static IReadOnlyList<PublicDataset> All { get; } = [NewEngland];

    /// <summary>Where datasets are sought, in order. Downloads go to the first.</summary>
    public static IReadOnlyList<string> Roots =>
        [
            .. Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } named
                ? [Path.GetFullPath(named)]
                : Array.Empty<string>(),
            Path.Combine(UserCache.Folder, "data"),
        ];

    /// <summary>The first of its folders that holds any of its files.</summary>
    public string? Find(IEnumerable<string>? roots = null) =>
        (roots ?? Roots).Select(root => Path.Combine(root, Name)).FirstOrDefault(folder => CountIn(folder) > 0);

    public int CountIn(string folder) => Files.Count(file => Locate(folder, file) is not null);

    /// <exception cref="InvalidDataException">The file is missing or is not the pinned one.</exception>
    public Table Open(string folder, string path)
    {
        var file = Files.Single(each => each.Path == path);
        using var content = new MemoryStream(
            ReadPinned(folder, file)
                ?? throw new InvalidDataException(
                    Locate(folder, file) is { } found
                        ? $"{found} is damaged or edited: its SHA-256 is not the pinned one. "
                            + $"`researchkit data get {Name}` fetches it again."
                        : $"{Path.Combine(folder, path)} is missing. `researchkit data get {Name}` fetches it."
                )
        );
        return Table.Read(content, path);
    }

    /// <summary>The file's content, or null unless it is there and is the pinned one.</summary>
    public static byte[]? ReadPinned(string folder, PinnedFile file)
    {
        if (Locate(folder, file) is not { } path)
            return null;
        using var raw = File.OpenRead(path);
        using Stream stream = path.EndsWith(".gz", StringComparison.Ordinal)
            ? new GZipStream(raw, CompressionMode.Decompress)
            : raw;
        var content = new byte[file.Bytes];
        try
        {
            return
                stream.ReadAtLeast(content, content.Length, throwOnEndOfStream: false) == content.Length
                && stream.ReadByte() < 0
                && file.Matches(content)
                ? content
                : null;
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    private static string? Locate(string folder, PinnedFile file) =>
        new[] { file.Path, file.Path + ".gz" }.Select(path => Path.Combine(folder, path)).FirstOrDefault(File.Exists);

    private static PinnedFile[] Manifest(string name)
    {
        var table = Datasets.Open(name);
        return
        [
            .. table
                .Text("path")
                .Zip(table.Numbers("bytes"), table.Text("sha256"))
                .Select(row => new PinnedFile(row.First, (long)row.Second, row.Third)),
        ];
    }
}
