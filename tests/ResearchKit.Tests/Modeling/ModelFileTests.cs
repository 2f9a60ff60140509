using System.Runtime.InteropServices;

namespace ResearchKit.Tests;

public class ModelFileTests
{
    private delegate int ReadModel(HighsHandle highs, [MarshalAs(UnmanagedType.LPUTF8Str)] string path);

    [Theory]
    [InlineData("lp", false)]
    [InlineData("lp", true)]
    [InlineData("mps", false)]
    [InlineData("MPS", true)]
    public void HighsReadsTheFileBackToTheBruteForceOptimum(string extension, bool maximise)
    {
        for (var seed = 0; seed < 12; seed += 3)
        {
            var problem = new RandomProblem(seed);
            var model = problem.Build(maximise).Model;

            // Names that a format would misread.
            foreach (var name in new[] { "free", "1st <b>", "größe", "gr__e", "inflow" })
                model.Add(model.FirstStage.Integer(name) <= 3, name);
            double[][] scenarios =
            [
                [0, 1, 2],
                [1, -1, 0.5],
            ];
            var expected = BruteForce.Solve(
                problem,
                (0.25, [ListedFamily.One(scenarios[0])]),
                (0.75, [ListedFamily.One(scenarios[1])])
            );
            var path = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid()}.{extension}");
            model.Write(path, scenarios, [0.25, 0.75]);
            var lowerCase = Path.ChangeExtension(path, extension.ToLowerInvariant());
            File.Move(path, lowerCase, overwrite: true);
            Close.To(maximise ? -expected : expected, Optimum(lowerCase));
            File.Delete(lowerCase);
        }
    }

    [Theory]
    [InlineData("newsvendor.lp")]
    [InlineData("newsvendor.mps")]
    public void TheFirstReleasesFileIsStillWhatIsWritten(string name)
    {
        var model = new TwoStageModel();
        var (order, sold, demand) = (
            model.FirstStage.Integer("order"),
            model.Recourse.Continuous("sold"),
            model.Uncertain("demand")
        );
        model.Add(sold <= order, "stock");
        model.Add(sold <= demand, "market");
        model.Maximize((4 * sold) - order);
        var (stored, path) = (
            Path.Combine(AppContext.BaseDirectory, "Fixtures", name),
            Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid()}-{name}")
        );
        model.Write(
            path,
            [
                [20],
                [60],
            ]
        );
        var written = File.ReadAllText(path);
        File.Delete(path);
        Assert.Equal(File.ReadAllText(stored), written);
        Close.To((4 * 40) - 60, Optimum(stored));
    }

    [Theory]
    [InlineData("lp")]
    [InlineData("mps")]
    public void KeywordsAsNamesAreReadBackAsNames(string extension)
    {
        var words = (
            "name objsense objname rows columns rhs ranges bounds bound marker endata qsection csection qmatrix "
            + "qcmatrix quadobj sos sets indicators gencons pwlobj delayedrows modelcuts usercuts lazycons min max "
            + "minimize maximum maxflow subject to such that st s.t. free inf infinity nan int integer general gen bin "
            + "binaries semi semis semi-continuous lazy user end objective e e1 s1 up lo n"
        ).Split(' ');
        string[] names = [.. words, .. words.Select(word => word.ToUpperInvariant())];
        var model = new TwoStageModel();
        var variables = Array.ConvertAll(names, name => model.FirstStage.Integer(name));
        foreach (var (variable, name) in variables.Zip(names))
            model.Add(variable >= 1.5, name);
        model.Minimize(variables.Aggregate((Expression)0, (sum, variable) => sum + variable));

        var path = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid()}.{extension}");
        model.Write(
            path,
            [
                [],
            ]
        );
        var optimum = Optimum(path);
        File.Delete(path);
        Close.To(2 * names.Length, optimum);
    }

    [Fact]
    public void RepeatedNamesAreNumberedAroundThoseTaken()
    {
        var names = new ModelFileNames();
        string[] asked = ["row", "row_3", "row", "row", "row_2", "name"];
        Assert.Equal(["row", "row_3", "row_2", "row_4", "row_2_2", "_name"], asked.Select(names.Take));
    }

    private static double Optimum(string path)
    {
        using var highs = HighsNative.Highs_create();
        var library = NativeLibraries.Resolve(NativeLibraries.Highs, typeof(Solver).Assembly, null);
        var read = Marshal.GetDelegateForFunctionPointer<ReadModel>(
            NativeLibrary.GetExport(library, "Highs_readModel")
        );
        Assert.Equal(0, HighsNative.Highs_setBoolOptionValue(highs, "output_flag", 0));
        Assert.Equal(0, HighsNative.Highs_setIntOptionValue(highs, "threads", 1));
        Assert.Equal(0, HighsNative.Highs_setDoubleOptionValue(highs, "mip_rel_gap", 0));
        Assert.Equal(0, read(highs, path));
        Assert.Equal(0, HighsNative.Highs_run(highs));
        return HighsNative.Highs_getObjectiveValue(highs);
    }
}
