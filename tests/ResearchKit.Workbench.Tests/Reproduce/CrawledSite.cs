using AngleSharp.Dom;
using AngleSharp.Html.Parser;

namespace ResearchKit.Workbench.Tests;

/// <summary>The pages reached from a report's front page. Crawling asserts that no link is dead.</summary>
internal sealed class CrawledSite
{
    private readonly string folder;
    private readonly Dictionary<string, IDocument> pages = [];

    public CrawledSite(string folder)
    {
        this.folder = folder;
        Visit(Path.Combine(folder, "index.html"));
    }

    /// <summary>The pages, by their paths in the folder.</summary>
    public IReadOnlyDictionary<string, IDocument> Pages => pages;

    public IDocument Front => pages["index.html"];

    /// <summary>The element that a link's anchor names, or else its page's body.</summary>
    public IElement Follow(IElement link)
    {
        var from = pages.Single(page => page.Value == link.Owner).Key;
        return Target(Resolve(Path.Combine(folder, from), link.GetAttribute("href")));
    }

    // Against a bare path, and not a file: URL, Uri would take "#" for part of a name.
    private static Uri Resolve(string file, string url) => new(new Uri(new Uri(file).AbsoluteUri), url);

    private IDocument Visit(string file)
    {
        var name = Path.GetRelativePath(folder, file).Replace('\\', '/');
        if (pages.TryGetValue(name, out var known))
            return known;
        var page = pages[name] = new HtmlParser().ParseDocument(File.ReadAllText(file));
        foreach (var element in page.QuerySelectorAll("[href], [src]"))
        {
            var url = element.GetAttribute("href") ?? element.GetAttribute("src");
            if (url.StartsWith("data:", StringComparison.Ordinal))
                continue;
            var target = Resolve(file, url);
            if (target.IsFile)
                Target(target);
            else
                Assert.True(element.LocalName == "a", $"{name} needs the network for {url}");
        }
        return page;
    }

    private IElement Target(Uri target)
    {
        var file = target.LocalPath;
        Assert.True(File.Exists(file) && Checkout.Holds(folder, file), $"{target} is not in the report");
        if (Path.GetExtension(file) != ".html")
            return null;
        var page = Visit(file);
        var anchor = Uri.UnescapeDataString(target.Fragment.TrimStart('#'));
        var element = anchor.Length == 0 ? page.Body : page.GetElementById(anchor);
        Assert.True(element is not null, $"{target} has no such anchor");
        return element;
    }
}
