using System.Globalization;
using MathNet.Numerics.Distributions;

namespace ResearchKit.Workbench.Tests;

/// <summary>The law behind notebooks/ward-days.csv.</summary>
public class WardDaysTests
{
    [Fact]
    public void TheNotebooksDataAreTheseDraws()
    {
        var random = new Random(1);
        string Day()
        {
            // An outbreak fills the emergency and medical wards, and puts off operations. Days are independent.
            var isOutbreak = random.NextDouble() < 0.25;
            double[] medians = isOutbreak ? [260, 390, 170] : [200, 300, 240];
            var shared = Normal.Sample(random, 0, 0.08);
            var hours = medians.Zip([0.16, 0.09, 0.12], (median, spread) =>
                median * Math.Exp(shared + Normal.Sample(random, 0, spread))
            );
            var cells = hours.Select(value => value.ToString("F0", CultureInfo.InvariantCulture));
            return $"{(isOutbreak ? "outbreak" : "usual")},{string.Join(',', cells)}";
        }

        string[] lines =
        [
            "day,kind,emergency,medical,surgical",
            .. Enumerable.Range(1, 1000).Select(day => $"{day},{Day()}"),
        ];
        Assert.Equal(lines, File.ReadAllLines(Path.Combine(Scratch.Repository.Notebooks, "ward-days.csv")));
    }
}
