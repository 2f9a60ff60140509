namespace ResearchKit.Tests;

public class HighsLibraryTests
{
    private static readonly string Natives = Path.Combine(
        AppContext.BaseDirectory,
        "runtimes",
        NativeLibraries.Platform,
        "native"
    );

    [Theory]
    [InlineData(null)]
    [InlineData("")]
    [InlineData("  ")]
    public void WithoutASettingNothingIsChosen(string setting) => Assert.Null(HighsLibrary.Choose(setting, _ => true));

    [Fact]
    public void AFileOrAFolderMayBeNamed()
    {
        var direct = Path.Combine("flat", HighsLibrary.FileNames[1]);
        var installed = Path.Combine("prefix", "lib", HighsLibrary.FileNames[0]);
        HashSet<string> files = ["any name", direct, installed];
        Assert.Equal("any name", HighsLibrary.Choose(" \"any name\" ", files.Contains));
        Assert.Equal(direct, HighsLibrary.Choose("flat", files.Contains));
        Assert.Equal(installed, HighsLibrary.Choose("prefix", files.Contains));
        AssertRefused("neither a file nor a folder", () => HighsLibrary.Choose("elsewhere", files.Contains));
    }

    [Fact]
    public void OnlyAHighsLibraryLoads()
    {
        Assert.NotEqual(0, HighsLibrary.Load(HighsLibrary.Choose(Natives, File.Exists)));
        AssertRefused("is not HiGHS", () => HighsLibrary.Load(Directory.GetFiles(Natives, "libscip*")[0]));
        var text = Path.Combine(AppContext.BaseDirectory, "Fixtures", "newsvendor.lp");
        AssertRefused("does not load", () => HighsLibrary.Load(text));
    }

    [Fact]
    public void OldVersionsAreRefusedAndABadOneIsWarnedOf()
    {
        Assert.Contains("older than 1.12", HighsLibrary.DefectOf(new Version(1, 9, 0)));
        Assert.Null(HighsLibrary.DefectOf(new Version(1, 12, 0)));
        Assert.Contains("wrong optima", HighsLibrary.WarningAbout("1.14.0"));
        Assert.Null(HighsLibrary.WarningAbout("1.15.1"));
    }

    private static void AssertRefused(string reason, Action act)
    {
        var message = Assert.Throws<DllNotFoundException>(act).Message;
        Assert.Contains("RESEARCHKIT_HIGHS", message);
        Assert.Contains(reason, message);
    }
}
