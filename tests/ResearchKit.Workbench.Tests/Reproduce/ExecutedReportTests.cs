using System.Text.Json;
using static ResearchKit.Workbench.Tests.NotebookTests;

namespace ResearchKit.Workbench.Tests;

/// <summary>Lets the tests of the kernel and of the report share one run of the fixture notebook.</summary>
[CollectionDefinition(nameof(ExecutedNotebook))]
public class SharedExecution : ICollectionFixture<ExecutedNotebook>;

[Collection(nameof(ExecutedNotebook))]
public class ExecutedReportTests(ExecutedNotebook executed)
{
    [BrowserFact]
    public async Task TheReportDrawsChartsAndMathematicsOffline()
    {
        var page = await RenderAsync(executed.Scratch["report-pages/own/displays.html"]);
        AssertChartsDrawn(page);
        Assert.Contains("<mi>ξ</mi>", page);
        Assert.Equal(ChartCount, Directory.GetFiles(executed.Scratch.Folder, "*.png").Length);
    }

    [BrowserFact]
    public void APublishedNotebookHoldsPicturesAndNoLocalPath()
    {
        var json = Publisher.ForCommit(executed.Notebook, Scratch.Repository);
        Assert.Equal(ChartCount, json.AsSpan().Count("\"image/png\": \"iVBOR"));
        Assert.DoesNotContain("<script", json);
        Assert.DoesNotContain(JsonEncodedText.Encode(Scratch.Repository.Root).Value, json);
        Assert.Contains("ξ in .", json);
        Assert.InRange(json.Length, 0, ChartCount * 100_000);
    }
}
