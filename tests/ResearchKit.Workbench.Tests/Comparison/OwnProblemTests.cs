using System.Globalization;
using System.Text.Json.Nodes;

namespace ResearchKit.Workbench.Tests;

/// <summary>Changes notebooks/your-own-problem.ipynb as its text tells a user to.</summary>
public class OwnProblemTests
{
    private const string Bakery = """
        string[] loaves = ["Rye & seeds"];
        var model = new TwoStageModel();
        var baked = model.FirstStage.Integer("baked", loaves, upper: 500);
        var sold = model.Recourse.Continuous("sold");
        model.Add(sold <= baked[0]);
        model.Add(sold <= model.Uncertain("demand", loaves)[0]);
        model.Maximize(3 * sold - baked[0]);
        var quantity = "profit (€)";
        """;

    [Fact]
    public async Task AProfitOnTwelveRowsWithoutLabelsEndsInSavedFiles()
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch["sales.csv"], "Rye & seeds\n80\n95\n60\n120\n75\n100\n90\n70\n85\n110\n65\n105\n");
        File.WriteAllText(scratch["bakery.ipynb"], BakeryNotebook());
        var (status, _, error) = await scratch.RunAsync(
            "reproduce",
            "bakery",
            "--out",
            "out",
            "--set",
            "labelColumn=null"
        );
        Assert.True(status == 0, error);

        var plan = Table.Read(scratch["saved/plan.xlsx"]);
        Assert.Equal(["baked[Rye & seeds]"], plan.Text("Variable"));
        Assert.InRange(plan.Numbers("Value")[0], 40, 120);

        // A loaf costs a third of its price, so the sample average bakes the sixth least of the first eight demands,
        // 95, and sells 80, 95, 60, 95, 75, 95, 90 and 70.
        var latex = File.ReadAllLines(scratch["saved/comparison.tex"]);
        var average = latex.Single(line => line.StartsWith("Sample average &", StringComparison.Ordinal)).Split('&');
        Assert.Equal((3 * 660 / 8.0) - 95, double.Parse(average[3], CultureInfo.InvariantCulture));
        Assert.StartsWith("DDSRO &", Assert.Single(latex, line => line.Contains("Refused")));
        Assert.Contains(latex, line => line.Contains("higher is better"));
        Assert.Contains("Mean profit", File.ReadAllText(scratch["saved/frontier.html"]));
        Assert.Equal(Chromium.Location is not null, File.Exists(scratch["saved/frontier.pdf"]));
    }

    private static string BakeryNotebook()
    {
        var setUp = Path.Combine(Scratch.Repository.Root, "environment", "setup.dib").Replace('\\', '/');
        var text = File.ReadAllText(Path.Combine(Scratch.Repository.Notebooks, "your-own-problem.ipynb"))
            .Replace("../environment/setup.dib", setUp)
            .Replace("ward-days.csv", "sales.csv");
        var notebook = JsonNode.Parse(text);
        static bool IsModel(JsonNode cell) =>
            cell["metadata"]["tags"]?.AsArray().GetValues<string>().Contains("model") ?? false;
        notebook["cells"].AsArray().Single(IsModel)["source"] = Bakery;
        return notebook.ToJsonString();
    }
}
