using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using Markdig.Helpers;

namespace ResearchKit.Cli;

/// <summary>
/// The report's pages, with all that they link to: Markdown and source files become pages, and pictures and tables are
/// copied. A link to anything else becomes text, so that none is dead.
/// </summary>
internal sealed partial class ReportSite(Checkout checkout)
{
    /// <summary>The front page's address.</summary>
    public const string Front = "index.html";

    /// <summary>The folder of everything else. It mirrors the checkout.</summary>
    public const string Folder = "report-pages";

    private const long LargestFile = 10_000_000;

    private static readonly string[] SourceExtensions = ["", ".cs", ".sh", ".dib", ".cff", ".props", ".csproj"];

    private readonly List<SitePage> pages = [];
    private readonly Dictionary<string, string> addressOfFile = [];
    private readonly Dictionary<string, string> fileToCopy = [];

    public SitePage Add(SitePage page)
    {
        pages.Add(page);
        if (page.Source is { } source)
            addressOfFile[source] = page.Address;
        return page;
    }

    /// <summary>Adds a Markdown file of the checkout, if it is there.</summary>
    public SitePage? AddDocument(string file) => Include(file, checkout.Root) is { } address ? PageAt(address) : null;

    /// <summary>Writes the pages, each with the same links in its header.</summary>
    public void Write(string output, IReadOnlyList<(string Text, string Address)> navigation)
    {
        // Following a page's links adds pages.
        for (var next = 0; next < pages.Count; next++)
            Follow(pages[next]);
        foreach (var (address, file) in fileToCopy)
            File.Copy(file, Prepared(output, address), overwrite: true);
        foreach (var (address, content) in PageFrame.Assets())
            File.WriteAllBytes(Prepared(output, address), content);
        foreach (var page in pages)
        {
            foreach (var link in page.Body.QuerySelectorAll($"[{Markup.Target}]"))
                Resolve(link, page);
            File.WriteAllText(Prepared(output, page.Address), PageFrame.Around(page, navigation));
        }
    }

    private void Follow(SitePage page)
    {
        if (page.Source is null)
            return;
        var folder = Path.GetDirectoryName(page.Source)!;
        foreach (var link in page.Body.QuerySelectorAll("a[href], img[src]"))
        {
            var url = link.GetAttribute(UrlAttribute(link))!;
            if (Absolute().IsMatch(url))
                continue;
            link.RemoveAttribute(UrlAttribute(link));
            var parts = url.Split('#', 2);
            var path = Uri.UnescapeDataString(parts[0].Split('?')[0]).Replace("\0", "");
            var file = path.Length == 0 ? page.Source : Path.GetFullPath(path, folder);
            if (Directory.Exists(file))
                PointToFolder(link, Path.TrimEndingDirectorySeparator(file));
            else if (Include(file, folder) is { } address)
                Point(link, address, Uri.UnescapeDataString(parts.ElementAtOrDefault(1) ?? ""));
            else
                MarkMissing(link, path);
        }
    }

    // The front page lists a paper's notebooks. Other folders are only named.
    private void PointToFolder(IElement link, string folder)
    {
        var name = Path.GetFileName(folder);
        if (Checkout.Holds(checkout.Notebooks, folder) && PageAt(Front)!.Has(name))
            Point(link, Front, name);
        else if (Checkout.Holds(checkout.Root, folder))
            link.SetAttribute("title", $"The folder {Path.GetRelativePath(checkout.Root, folder)} of ResearchKit");
    }

    /// <summary>
    /// The address of a file, which is added if it is new. Null unless it lies in the checkout or under the folder of
    /// the page that links to it: a report is passed around, and must not gather files from elsewhere.
    /// </summary>
    private string? Include(string file, string linkingFolder)
    {
        if (addressOfFile.TryGetValue(file, out var known))
            return known;
        var isInCheckout = Checkout.Holds(checkout.Root, file);
        var isNear = isInCheckout || Checkout.Holds(linkingFolder, file);
        if (!isNear || new FileInfo(file) is not { Exists: true, Length: <= LargestFile })
            return null;

        var hash = Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(file)), 0, 4);
        var place = isInCheckout
            ? Path.GetRelativePath(checkout.Root, file).Replace('\\', '/')
            : $"own/{hash}/{Path.GetFileName(file)}";
        var address = $"{Folder}/{place}";
        var extension = Path.GetExtension(file);
        if (extension == ".md")
            return Add(new(Path.ChangeExtension(address, ".html"), Markup.Prose(File.ReadAllText(file)), file)).Address;
        if (isInCheckout && SourceExtensions.Contains(extension))
        {
            var listing = Markup.Pre(extension == ".cs" ? "code" : "text", File.ReadAllText(file));
            return Add(new(address + ".html", $"<h1>{Markup.Text(place)}</h1>{listing}", file)).Address;
        }
        fileToCopy[address] = file;
        return addressOfFile[file] = address;
    }

    private void Resolve(IElement link, SitePage page)
    {
        var address = link.GetAttribute(Markup.Target)!;
        var anchor = link.GetAttribute(Markup.Anchor) ?? "";
        link.RemoveAttribute(Markup.Target);
        link.RemoveAttribute(Markup.Anchor);
        if (anchor.Length > 0 && PageAt(address) is { } target)
        {
            // Jupyter keeps a heading's capitals and punctuation in its anchor, and GitHub does not.
            var found = Array.Find([anchor, LinkHelper.UrilizeAsGfm(anchor)], target.Has);
            if (found is null)
                MarkMissing(link, "#" + anchor);
            anchor = found ?? "";
        }
        link.SetAttribute(UrlAttribute(link), page.UrlOf(address, anchor));
    }

    private SitePage? PageAt(string address) => pages.Find(page => page.Address == address);

    private static void Point(IElement link, string address, string anchor)
    {
        link.SetAttribute(Markup.Target, address);
        link.SetAttribute(Markup.Anchor, anchor);
    }

    private static void MarkMissing(IElement link, string target)
    {
        link.ClassList.Add("missing");
        link.SetAttribute("title", $"{target} is not in this report");
    }

    private static string UrlAttribute(IElement link) => link.LocalName == "img" ? "src" : "href";

    private static string Prepared(string output, string address)
    {
        var path = Path.Combine(output, address);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return path;
    }

    [GeneratedRegex("^([a-z][a-z0-9+.-]*:|//)", RegexOptions.IgnoreCase)]
    private static partial Regex Absolute();
}
