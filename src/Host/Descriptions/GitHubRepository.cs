using Envprobe.Host.Json;
using Envprobe.Host.Platform;

namespace Envprobe.Host.Descriptions;

/// <summary>The public knowledge base, through GitHub's REST API.</summary>
internal sealed class GitHubRepository(IReadOnlyDictionary<string, string> environment, Downloader downloader)
{
    private const string ApiSetting = "ENVPROBE_GITHUB_API";
    private const string Repository = "whisperity/Envprobe-Descriptions";

    public string LatestCommit()
    {
        var address = Address("commits/master");
        var answer = RawText.Decode(downloader.Get(address, accept: "application/vnd.github.sha")).Trim();
        var commit = answer.StartsWith('{') ? CommitInJson(answer) : answer;
        if (commit is not { Length: >= 7 and <= 64 } || !commit.All(char.IsAsciiHexDigit))
            throw new FailureException($"{address.Authority} did not answer with a commit");
        return commit;
    }

    public List<DataFile> Download(string commit) =>
        KnowledgeBase.FromZip(downloader.Get(Address("zipball/" + commit)), "the download");

    // A server that stands in for GitHub may not know the media type for a bare hash.
    private static string? CommitInJson(string answer)
    {
        try
        {
            return new JsonParser(answer).Parse().AsObject()["sha"].AsString();
        }
        catch (TextFaultException)
        {
            return null;
        }
    }

    private Uri Address(string resource)
    {
        var api = environment.GetValueOrDefault(ApiSetting) is { Length: > 0 } setting ? setting : "https://api.github.com";
        return Downloader.WebAddress($"{api.TrimEnd('/')}/repos/{Repository}/{resource}")
            ?? throw new FailureException($"{ApiSetting} is not an http or https URL");
    }
}
