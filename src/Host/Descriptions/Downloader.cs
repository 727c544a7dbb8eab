using System.Net;
using Envprobe.Host.Platform;

namespace Envprobe.Host.Descriptions;

/// <summary>Fetches a URL, following redirects and the proxy variables.</summary>
internal sealed class Downloader(IReadOnlyDictionary<string, string> environment, Terminal terminal)
{
    private const string PatienceSetting = "ENVPROBE_HTTP_TIMEOUT";
    private const int UsualPatienceSeconds = 60;

    public static Uri? WebAddress(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var address) && address.Scheme is "http" or "https" ? address : null;

    public byte[] Get(Uri address, string accept = "*/*")
    {
        var seconds = PatienceSeconds();
        using var timeout = new CancellationTokenSource(TimeSpan.FromSeconds(seconds));
        try
        {
            return GetAsync(address, accept, timeout.Token).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException)
        {
            throw new FailureException(
                $"{address.Authority} did not finish answering within {seconds} seconds; {PatienceSetting} allows more"
            );
        }
        catch (HttpRequestException error)
        {
            throw new FailureException($"cannot reach {address.Authority}: {error.GetBaseException().Message}");
        }
        catch (IOException error)
        {
            throw new FailureException($"the download from {address.Authority} was cut off: {error.Message}");
        }
        finally
        {
            terminal.Progress("");
        }
    }

    private static string Refusal(HttpResponseMessage response)
    {
        string? Header(string name) => response.Headers.TryGetValues(name, out var values) ? values.First() : null;

        var answer =
            $"{response.RequestMessage!.RequestUri!.Authority} answered {(int)response.StatusCode} {response.ReasonPhrase}";
        if (response.StatusCode is not (HttpStatusCode.Forbidden or HttpStatusCode.TooManyRequests))
            return answer;
        if (int.TryParse(Header("retry-after"), out var wait))
            return $"{answer}: its rate limit is reached; try again in {wait} seconds";
        if (Header("x-ratelimit-remaining") == "0" && uint.TryParse(Header("x-ratelimit-reset"), out var reset))
            return $"{answer}: its rate limit is reached; try again after {DateTimeOffset.FromUnixTimeSeconds(reset):HH:mm} UTC";
        return answer;
    }

    private int PatienceSeconds()
    {
        var setting = environment.GetValueOrDefault(PatienceSetting);
        if (string.IsNullOrEmpty(setting))
            return UsualPatienceSeconds;
        if (!ushort.TryParse(setting, out var seconds) || seconds == 0)
            throw new FailureException($"{PatienceSetting} must be a number of seconds");
        return seconds;
    }

    private async Task<byte[]> GetAsync(Uri address, string accept, CancellationToken timeout)
    {
        using var handler = new SocketsHttpHandler { Proxy = new ProxyExceptions(HttpClient.DefaultProxy, environment) };
        using var client = new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
        // GitHub refuses a request that has no User-Agent.
        client.DefaultRequestHeaders.UserAgent.ParseAdd("envprobe/" + typeof(Downloader).Assembly.GetName().Version!.ToString(3));
        client.DefaultRequestHeaders.Accept.ParseAdd(accept);
        terminal.Progress($"Asking {address.Authority}...");
        using var response = await client.GetAsync(address, HttpCompletionOption.ResponseHeadersRead, timeout);
        if (!response.IsSuccessStatusCode)
            throw new FailureException(Refusal(response));

        using var body = await response.Content.ReadAsStreamAsync(timeout);
        using var content = new MemoryStream();
        var buffer = new byte[64 << 10];
        while (Math.Max(content.Length, response.Content.Headers.ContentLength ?? 0) <= Descriptor.MostInputBytes)
        {
            var count = await body.ReadAsync(buffer, timeout);
            if (count == 0)
                return content.ToArray();
            content.Write(buffer, 0, count);
            terminal.Progress($"Downloading... {content.Length >> 10} KiB");
        }
        throw new FailureException($"the download from {address.Authority} is larger than the limit of 16 MiB");
    }
}
