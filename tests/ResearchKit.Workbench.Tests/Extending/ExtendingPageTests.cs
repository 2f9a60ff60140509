using System.Text.RegularExpressions;

namespace ResearchKit.Workbench.Tests;

public partial class ExtendingPageTests
{
    private static string Page => Read(Path.Combine(Scratch.Repository.Root, "docs", "extending.md"));

    [Fact]
    public void ThePagesCodeIsTheCodeThatIsCompiled()
    {
        string[] compiled =
        [
            .. from project in Directory.GetDirectories(Path.Combine(Scratch.Repository.Root, "tests"))
            from folder in Directory.GetDirectories(project, "Extending")
            from file in Directory.GetFiles(folder, "*.cs")
            from region in Region().Matches(Read(file))
            select Regex.Replace(
                region.Groups["code"].Value,
                $"^{region.Groups["indent"].Value}",
                "",
                RegexOptions.Multiline
            ),
        ];
        Assert.NotEmpty(compiled);
        Assert.Equal(compiled.Order(), CodeBlock().Matches(Page).Select(block => block.Groups["code"].Value).Order());
    }

    [Fact]
    public void ThePagesLinksLeadToFiles() =>
        Assert.All(Link().Matches(Page).Select(link => link.Groups["path"].Value), path =>
            Assert.True(Path.Exists(Path.Combine(Scratch.Repository.Root, "docs", path)), path)
        );

    [Fact]
    public async Task ThePaperRunsAndIsReproduced()
    {
        using var scratch = new Scratch();
        Assert.Equal(0, (await scratch.RunAsync(FarmerStudy.Study, "run", "birge-louveaux")).Status);
        Assert.Equal(["reproduced", "reproduced"], Table.Read(scratch["out/ledger.csv"]).Text("verdict"));
    }

    private static string Read(string path) => File.ReadAllText(path).ReplaceLineEndings("\n");

    [GeneratedRegex(
        @"^(?<indent> *)#region docs/extending\.md\n(?<code>.*?)^ *#endregion",
        RegexOptions.Multiline | RegexOptions.Singleline
    )]
    private static partial Regex Region();

    [GeneratedRegex(@"^```\w*\n(?<code>.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    [GeneratedRegex(@"\]\((?<path>[^)#]+)")]
    private static partial Regex Link();
}
