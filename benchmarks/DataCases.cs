using System.Diagnostics;
using System.Globalization;
using System.IO.Compression;
using System.Text;
using Microsoft.Data.Analysis;
using ResearchKit.Notebooks;

namespace ResearchKit.Benchmarks;

/// <summary>
/// Tables of 20 columns read into samples, each in a fresh process so that compilation counts and the peak is its own.
/// </summary>
internal static class DataCases
{
    private const int Columns = 20;

    public static void Run(string[] reading)
    {
        if (reading is [var path])
        {
            Read(path);
            return;
        }

        (string Name, int Rows, string Format, string Culture, Encoding Encoding)[] cases =
        [
            ("17-digits.csv", 250_000, "R", "", Encoding.ASCII),
            ("17-digits.csv", 500_000, "R", "", Encoding.ASCII),
            ("17-digits.csv", 1_000_000, "R", "", Encoding.ASCII),
            ("17-digits.csv.gz", 1_000_000, "R", "", Encoding.ASCII),
            ("3-decimals.csv", 1_000_000, "F3", "", Encoding.ASCII),
            ("german-utf-16.csv", 1_000_000, "N2", "de-DE", Encoding.Unicode),
            ("3-decimals.xlsx", 100_000, "F3", "", Encoding.ASCII),
        ];
        var folder = Directory.CreateTempSubdirectory("researchkit-benchmark");
        try
        {
            Console.WriteLine("file,file_mb,rows,seconds,cpu_seconds,peak_mb");
            foreach (var (name, rows, format, culture, encoding) in cases)
            {
                var file = Path.Combine(folder.FullName, name);
                Write(file, rows, format, new CultureInfo(culture), encoding);
                using var child = Process.Start(Environment.ProcessPath!, ["data", file]);
                child.WaitForExit();
                if (child.ExitCode != 0)
                    throw new InvalidOperationException($"{name} was not read.");
                File.Delete(file);
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void Read(string path)
    {
        var clock = Stopwatch.StartNew();
        var samples = Table.Read(path).Samples();
        using var process = Process.GetCurrentProcess();
        var file = FormattableString.Invariant($"{Path.GetFileName(path)},{new FileInfo(path).Length / 1e6:F0}");
        var (seconds, processorSeconds) = (clock.Elapsed.TotalSeconds, process.TotalProcessorTime.TotalSeconds);
        Console.WriteLine(
            FormattableString.Invariant(
                $"{file},{samples.Length},{seconds:F2},{processorSeconds:F2},{process.PeakWorkingSet64 / 1e6:F0}"
            )
        );
    }

    // Formatting takes longer than reading, so ten thousand rows are repeated.
    private static void Write(string path, int rows, string format, CultureInfo culture, Encoding encoding)
    {
        var (random, separator) = (new Random(1), culture.TextInfo.ListSeparator);
        string Row(Func<int, string> cell) => string.Join(separator, Enumerable.Range(0, Columns).Select(cell));
        string[] lines =
        [
            .. Enumerable
                .Range(0, 10_000)
                .Select(_ => Row(_ => (2000 * random.NextDouble()).ToString(format, culture))),
        ];
        if (path.EndsWith(".xlsx", StringComparison.Ordinal))
        {
            var cells = Array.ConvertAll(lines, line =>
                Array.ConvertAll(line.Split(separator), cell => double.Parse(cell, culture))
            );
            new DataFrame(
                Enumerable
                    .Range(0, Columns)
                    .Select(column => new DoubleDataFrameColumn(
                        $"demand_{column}",
                        Enumerable.Range(0, rows).Select(row => cells[row % cells.Length][column])
                    ))
            ).Save(path);
            return;
        }

        using var file = File.Create(path);
        using var writer = new StreamWriter(
            path.EndsWith(".gz", StringComparison.Ordinal) ? new GZipStream(file, CompressionLevel.Fastest) : file,
            encoding,
            1 << 16
        );
        writer.WriteLine(Row(column => $"demand_{column}"));
        for (var row = 0; row < rows; row++)
            writer.WriteLine(lines[row % lines.Length]);
    }
}
