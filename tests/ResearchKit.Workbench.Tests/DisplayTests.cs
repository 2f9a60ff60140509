namespace ResearchKit.Workbench.Tests;

public class DisplayTests
{
    [Theory]
    [InlineData(new[] { 50.412345, 122.8 }, "50.41 122.80")]
    [InlineData(new[] { 6.0, 10, -0.0 }, "6 10 0")]
    [InlineData(new[] { 7200.04, 0.0123 }, "7200.040 0.012")]
    [InlineData(new[] { 0.65, double.PositiveInfinity, 1e-9 }, "0.65 ∞ 1E-09")]
    public void AColumnSharesItsDecimals(double[] values, string expected)
    {
        var html = TableHtml.Render(values.Select(value => new { value }).ToDataFrame());
        Assert.Equal(
            expected,
            string.Join(' ', html.Split("</td>")[..^1].Select(cell => cell[(cell.LastIndexOf('>') + 1)..]))
        );
    }

    [Fact]
    public void TablesEscapeTextAndSayWhenTheyAreCut()
    {
        var html = TableHtml.Render(Enumerable.Range(0, 301).Select(_ => new { Name = "<b>" }).ToDataFrame("<i>"));
        Assert.DoesNotMatch("<[bi]>", html);
        Assert.Equal(300, html.AsSpan().Count("&lt;b&gt;"));
        Assert.Contains("The first 300 of 301 rows", html);
    }

    [Fact]
    public void NotesStandUnderTheirTableAsText()
    {
        var frame = new[] { new { Cost = 1 } }.ToDataFrame().WithNote("One <row>.").WithNote(null).WithNote("Stopped.");
        Assert.EndsWith("</table><p>One &lt;row&gt;. Stopped.</p>", TableHtml.Render(frame));
    }

    [Fact]
    public void PropertiesBecomeTypedColumns()
    {
        var frame = new[]
        {
            new
            {
                Count = 1,
                Cost = (double?)null,
                Open = true,
                Profile = Profile.Quick,
                Sites = new[] { 1, 2 },
            },
        }.ToDataFrame();
        Assert.Equal([1, null, true, "Quick", "1, 2"], frame.Rows[0]);
        Assert.Equal(typeof(double), frame["Cost"].DataType);
        Assert.Throws<ArgumentException>(() => new[] { (1, 2) }.ToDataFrame());
    }

    [Fact]
    public void ALiveDisplaySkipsFramesButNeverTheLast()
    {
        var shown = new List<(object, bool)>();
        using (var live = new LiveDisplay((value, final) => shown.Add((value, final)), TimeSpan.FromHours(1)))
            foreach (var step in Enumerable.Range(1, 100))
                live.Update(() => step);
        Assert.Equal([(1, false), (100, true)], shown);
    }

    [Fact]
    public void OutsideANotebookNothingIsShownOrCancelled()
    {
        using var live = new LiveDisplay();
        live.Update(() => throw new InvalidOperationException());
        Assert.False(Notebook.Cancellation.CanBeCanceled);
    }

    [Theory]
    [InlineData("$a<b$ and $$c$$", "<span class=\"tex inline\">a&lt;b</span> and <span class=\"tex display\">c</span>")]
    [InlineData("`$a$` costs $5 or $6", "`$a$` costs $5 or $6")]
    public void OnlyMathematicsIsKeptFromMarkdown(string markdown, string expected) =>
        Assert.Equal(expected, TexSpans.Protect(markdown, text => text));
}
