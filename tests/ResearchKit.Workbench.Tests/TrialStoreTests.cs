namespace ResearchKit.Workbench.Tests;

public sealed class TrialStoreTests : IDisposable
{
    private readonly Scratch scratch = new();
    private int computed;

    public void Dispose() => scratch.Dispose();

    private string[] Files => Directory.GetFiles(scratch.Folder, "*", SearchOption.AllDirectories);

    private T Trial<T>(
        object parameters,
        Func<T> compute,
        string kind = "solve",
        CancellationToken cancellation = default
    ) =>
        new RunContext(Profile.Quick, new TrialStore(scratch.Folder), _ => { }, cancellation).Trial(
            kind,
            parameters,
            _ =>
            {
                computed++;
                return compute();
            }
        );

    [Fact]
    public void EveryDoubleSurvivesStorage()
    {
        double[] values = [double.NaN, double.PositiveInfinity, double.NegativeInfinity, 0.1 + 0.2, double.Epsilon];
        Trial(new Setting(double.PositiveInfinity, 1), () => new Outcome(values, (1, "ξ <&>"), null));
        var again = Trial<Outcome>(new Setting(double.PositiveInfinity, 1), () =>
            throw new InvalidOperationException()
        );
        Assert.Equal(values, again.Values);
        Assert.Equal((1, "ξ <&>"), again.Pair);
    }

    [Fact]
    public void AnyChangeOfParametersIsAnotherTrial()
    {
        object[] settings =
        [
            new Setting(0.3, 1),
            new Setting(0.3, 2),
            new Setting(0.1 + 0.2, 1),
            (1, 2),
            (1, 3),
            new { Sizes = new[] { 1, 2 } },
            new { Sizes = new[] { 2, 1 } },
        ];
        foreach (var setting in settings.Concat(settings))
            Trial(setting, () => 0);
        Trial(settings[0], () => 0, kind: "other");
        Assert.Equal(settings.Length + 1, computed);
    }

    [Theory]
    [InlineData("\"result\":42", "\"result\":43")]
    [InlineData("\"result\":42,", "")]
    [InlineData("\"format\":2", "\"format\":3")]
    [InlineData("\"version\":1", "\"version\":2")]
    [InlineData("\"}", "")]
    public void ADamagedFileIsComputedAgain(string part, string damage)
    {
        Trial(new Setting(1, 1), () => 42);
        File.WriteAllText(Files.Single(), File.ReadAllText(Files.Single()).Replace(part, damage));
        Assert.Equal(42, Trial(new Setting(1, 1), () => 42));
        Assert.Equal(42, Trial(new Setting(1, 1), () => 0));
        Assert.Equal(2, computed);
    }

    [Fact]
    public void NoCutAndNoSpoiltByteChangesTheAnswer()
    {
        Trial(1, () => new Setting(0.25, 42));
        var whole = File.ReadAllBytes(Files.Single());
        foreach (var at in Enumerable.Range(0, whole.Length))
        {
            foreach (
                var damaged in (byte[][])
                    [
                        whole[..at],
                        [.. whole[..at], 0xFF, .. whole[(at + 1)..]],
                        [.. whole[..at], (byte)'7', .. whole[(at + 1)..]],
                    ]
            )
            {
                File.WriteAllBytes(Files.Single(), damaged);
                Assert.Equal(new Setting(0.25, 42), Trial(1, () => new Setting(0.25, 42)));
            }
        }
        Assert.InRange(computed, 1 + whole.Length, 1 + (3 * whole.Length));
    }

    [Fact]
    public void AResultThatGainedAFieldIsComputedAgain()
    {
        Trial(1, () => new { Radius = 1.0 });
        Assert.Equal(new Setting(1, 7), Trial(1, () => new Setting(1, 7)));
    }

    [Fact]
    public void ACancelledTrialIsNotStored()
    {
        using var source = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(() =>
            Trial(
                1,
                () =>
                {
                    source.Cancel();
                    return 42;
                },
                cancellation: source.Token
            )
        );
        Assert.Empty(Files);
    }

    [Fact]
    public void RefusesWhatCannotBeStoredFaithfully()
    {
        Assert.Contains(
            "Random",
            Assert.Throws<ArgumentException>(() => Trial(new { Generator = new Random(1) }, () => 0)).Message
        );
        Assert.Contains(
            "Counter",
            Assert.Throws<ArgumentException>(() => Trial(1, () => new Counter().Next())).Message
        );
        Assert.Contains("../up", Assert.Throws<ArgumentException>(() => Trial(1, () => 0, kind: "../up")).Message);
        Assert.Empty(Files);
    }

    private sealed record Setting(double Radius, int Seed);

    private sealed record Outcome(double[] Values, (int, string) Pair, double? Absent);

    private sealed class Counter
    {
        public int Count { get; private set; }

        public Counter Next() => new() { Count = Count + 1 };
    }
}
