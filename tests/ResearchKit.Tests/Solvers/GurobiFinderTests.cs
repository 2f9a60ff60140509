namespace ResearchKit.Tests;

public sealed class GurobiFinderTests : IDisposable
{
    private readonly GurobiStandIn standIn = new(12);

    public void Dispose() => standIn.Dispose();

    [SkippableFact]
    public void APathMayNameTheFileOrAFolderAboveIt()
    {
        Assert.All([standIn.File, Path.GetDirectoryName(standIn.File), standIn.Home, standIn.PathOf()], path =>
            Assert.Equal("12.0.2", Solver.GurobiAt(path).Version)
        );
        Assert.Equal($"12.0.2 at {standIn.File}", ((GurobiSolver)standIn.Solver).Describe());
    }

    [SkippableFact]
    public void TheHomeComesFirstThenTheProgramThenTheCache()
    {
        var cached = standIn.Install(
            13,
            "cache",
            "gurobi.optimizer",
            "13.0.2",
            "runtimes",
            NativeLibraries.Platform,
            "native"
        );
        Assert.Equal(cached, Find(null).File);
        var beside = standIn.Install(11, "program", "runtimes", NativeLibraries.Platform, "native");
        Assert.Equal(beside, Find("").File);
        var published = standIn.Install(11, "program");
        Assert.Equal(published, Find(null).File);
        Assert.Equal(standIn.File, Find(standIn.Home).File);
        Assert.Equal(standIn.File, Find($" \"{standIn.Home}/\" ").File);
    }

    [SkippableFact]
    public void TheNewestLibraryThatWorksIsTaken()
    {
        standIn.Install(11, "home", "lib");
        standIn.Install(14, "home", "lib");
        File.WriteAllText(standIn.Install(13, "home", "other processor"), "Not for this machine.");
        var full = standIn.Install(13, "home", "lib");
        File.Move(full, full.Replace("libgurobi130", "libgurobi130_light", StringComparison.Ordinal));
        Assert.Equal(standIn.File, Find(standIn.Home).File);
    }

    [SkippableFact]
    public void WithoutALibraryTheMessageNamesTheThreeWays()
    {
        var message = Assert.Throws<GurobiAbsentException>(() => Find(null)).Message;
        Assert.All(["GUROBI_HOME", "Gurobi.Optimizer", "Solver.GurobiAt"], way => Assert.Contains(way, message));
    }

    [SkippableFact]
    public void AWrongHomeIsNotPassedOver()
    {
        standIn.Install(13, "program");
        Assert.Contains(
            $"GUROBI_HOME is {standIn.PathOf("typo")}, which does not exist",
            Refusal(() => Find(standIn.PathOf("typo")))
        );
        Assert.Contains(
            "holds no library such as libgurobi130",
            Refusal(() => Find(Directory.CreateDirectory(standIn.PathOf("empty")).FullName))
        );
    }

    [SkippableTheory]
    [InlineData(10)]
    [InlineData(14)]
    public void AnotherVersionIsRefusedByName(int major) =>
        Assert.Contains(
            $"is Gurobi {major}.0.2, but ResearchKit needs Gurobi 11 to 13",
            Refusal(() => Solver.GurobiAt(standIn.Install(major, "other")))
        );

    [SkippableFact]
    public void AFileThatIsNotGurobiIsRefusedByName()
    {
        File.WriteAllText(standIn.PathOf("gurobi.lic"), "TYPE=ACADEMIC");
        Assert.Contains("gurobi.lic does not load", Refusal(() => Solver.GurobiAt(standIn.PathOf("gurobi.lic"))));
        var highs = Directory.GetFiles(
            Path.Combine(AppContext.BaseDirectory, "runtimes", NativeLibraries.Platform, "native"),
            "libhighs.*"
        )[0];
        Assert.Contains("it lacks GRBversion", Refusal(() => Solver.GurobiAt(highs)));
        Assert.Throws<ArgumentException>(() => Solver.GurobiAt(" "));
    }

    [SkippableFact]
    public void ASolveWithoutTheLibraryThrowsUntilItIsInstalled()
    {
        var (farmer, options) = (new FarmerModel(), new SolveOptions { Solver = new GurobiSolver(() => Find(null)) });
        Assert.Throws<GurobiAbsentException>(() =>
            farmer.Model.Solve(Criterion.Expectation(FarmerModel.Yields), options)
        );
        standIn.Install(13, "program");
        Close.Optimum(-108_390, farmer.Model.Solve(Criterion.Expectation(FarmerModel.Yields), options));
    }

    private static string Refusal(Func<object> find) => Assert.Throws<DllNotFoundException>(find).Message;

    private GurobiLibrary Find(string home) =>
        GurobiFinder.Find(
            name =>
                name == "GUROBI_HOME" ? home
                : name == "NUGET_PACKAGES" ? standIn.PathOf("cache")
                : null,
            standIn.PathOf("program")
        );
}
