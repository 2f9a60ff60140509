using System.Net;

namespace ResearchKit.Studies;

/// <summary>
/// Fetches the files of a dataset that a folder lacks. Each is checked in memory, so only whole, right files reach the
/// disk.
/// </summary>
internal sealed class Downloader(Action<string> log)
{
    private const int Attempts = 4;

    /// <summary>The wait before the second attempt; it doubles each time.</summary>
    public TimeSpan FirstWait { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>How long the server may stay silent.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>Returns how many files were fetched.</summary>
    /// <exception cref="IOException">A file could not be fetched, or is not the pinned one.</exception>
    public async Task<int> GetAsync(PublicDataset dataset, string folder, CancellationToken cancellation)
    {
        PinnedFile[] wanted = [.. dataset.Files.Where(file => PublicDataset.ReadPinned(folder, file) is null)];
        using var client = new HttpClient(
            new SocketsHttpHandler
            {
                AutomaticDecompression = DecompressionMethods.All,
                UseProxy = !dataset.Source.IsLoopback,
            }
        )
        {
            Timeout = Timeout.InfiniteTimeSpan,
        };
        var (done, total) = (0.0, wanted.Sum(file => file.Bytes));
        foreach (var (index, file) in wanted.Index())
        {
            var (content, path) = (
                await FetchAsync(client, new Uri(dataset.Source, file.Path), file, cancellation),
                Path.Combine(folder, file.Path)
            );

            // What is there may be someone's edit.
            if (File.Exists(path))
            {
                var aside = Enumerable
                    .InfiniteSequence(1, 1)
                    .Select(number => $"{path}.replaced-{number}")
                    .First(name => !Path.Exists(name));
                File.Copy(path, aside);
                log($"{file.Path} was not the pinned file, and is kept as {Path.GetFileName(aside)}");
            }

            AtomicFile.Write(path, content);
            log(
                FormattableString.Invariant(
                    $"[{index + 1}/{wanted.Length}] {(done += file.Bytes) / 1e6:F1} of {total / 1e6:F1} MB  {file.Path}"
                )
            );
        }

        return wanted.Length;
    }

    private async Task<byte[]> FetchAsync(
        HttpClient client,
        Uri address,
        PinnedFile file,
        CancellationToken cancellation
    )
    {
        for (var attempt = 1; ; attempt++)
        {
            var (problem, mayPass) = (
                "its SHA-256 is not the pinned one, so the source or a proxy has changed it",
                true
            );
            try
            {
                if (
                    await ReceiveAsync(client, address, file.Bytes, cancellation) is var content
                    && file.Matches(content)
                )
                    return content;
            }
            catch (Exception error)
                when (error is HttpRequestException or IOException or InvalidDataException or OperationCanceledException
                    && !cancellation.IsCancellationRequested
                )
            {
                problem =
                    error is OperationCanceledException
                        ? FormattableString.Invariant($"the server was silent for {Patience.TotalSeconds} s")
                        : error.Message.TrimEnd('.');
                mayPass =
                    error
                        is not HttpRequestException
                        {
                            StatusCode: < HttpStatusCode.InternalServerError
                                and not (HttpStatusCode.RequestTimeout or HttpStatusCode.TooManyRequests)
                        };
            }

            if (!mayPass || attempt == Attempts)
                throw new IOException(
                    $"{address} could not be fetched: {problem}. Nothing of it was kept. "
                        + "The files before it are, so the same command resumes."
                );
            log($"{file.Path}: {problem}; trying again");
            await Task.Delay(FirstWait * Math.Pow(2, attempt - 1), cancellation);
        }
    }

    /// <summary>Reads one byte more than expected at most, which is enough to tell a wrong file.</summary>
    private async Task<byte[]> ReceiveAsync(
        HttpClient client,
        Uri address,
        long expected,
        CancellationToken cancellation
    )
    {
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        silence.CancelAfter(Patience);
        using var response = await client.GetAsync(address, HttpCompletionOption.ResponseHeadersRead, silence.Token);
        using var stream = await response.EnsureSuccessStatusCode().Content.ReadAsStreamAsync(silence.Token);
        var (buffer, filled) = (new byte[expected + 1], 0);
        while (
            filled < buffer.Length
            && await stream.ReadAsync(buffer.AsMemory(filled), silence.Token) is > 0 and var count
        )
        {
            filled += count;
            silence.CancelAfter(Patience);
        }

        return buffer[..filled];
    }
}
