namespace ResearchKit.Workbench.Tests;

/// <summary>What <c>--set</c>, the parameter check and the report's index rely on in the shipped notebooks.</summary>
public class NotebookConventionTests
{
    private static readonly Checkout Repository = Scratch.Repository;

    private static readonly Dictionary<string, NotebookFile> Notebooks = NotebookFile
        .Under(Repository.Notebooks)
        .Select(path => NotebookFile.Read(path, NotebookFile.NameOf(path, Repository)))
        .ToDictionary(notebook => notebook.Name);

    public static TheoryData<string> Names => [.. Notebooks.Keys];

    public static TheoryData<string> Papers => [.. StudyRegistry.All.Select(study => study.Id)];

    [Theory]
    [MemberData(nameof(Names))]
    public void TheSetUpCellHasAtMostThreeLines(string name)
    {
        var source = NotebookFile.Text(Notebooks[name].CodeCells.First()["source"]);
        Assert.Contains("environment/setup.dib", source);
        Assert.InRange(source.Trim().Split('\n').Length, 1, 3);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void TheParametersFollowItAndEachHasATrialValue(string name)
    {
        var parameters = new ParametersCell(Notebooks[name].Copy());
        Assert.Equal(1, parameters.Position);
        Assert.Empty(ParameterCheck.Faults(parameters));
        Assert.NotEmpty(parameters.Trials);
        if (name.Contains('/'))
            Assert.Equal(("profile", "Profile.Quick"), (parameters.Names[0], parameters.ValueOf("profile")));

        // This throws unless the value is one C# expression.
        Assert.All(parameters.Trials, trial => parameters.Set(trial.Key, trial.Value));
    }

    [Theory]
    [MemberData(nameof(Papers))]
    public void EveryLedgerItemTagsACellAndEverySuchTagIsAnItem(string paper)
    {
        bool IsOfPaper(string id) => id.StartsWith(paper + "/", StringComparison.Ordinal);
        var items = LedgerFile.Read(Repository.Figures).Select(row => row.Item).Where(IsOfPaper).ToHashSet();
        var tags = Notebooks
            .Values.SelectMany(notebook => notebook.CodeCells)
            .SelectMany(NotebookFile.TagsOf)
            .Where(IsOfPaper)
            .ToHashSet();
        Assert.NotEmpty(items);
        Assert.Empty(items.Except(tags));
        Assert.Empty(tags.Except(items));
    }
}
