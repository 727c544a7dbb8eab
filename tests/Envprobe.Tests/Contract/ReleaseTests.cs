using System.Text.Json.Nodes;
using Envprobe.Tests.Conformance;

namespace Envprobe.Tests.Contract;

/// <summary>Today's program opens, sources and matches what each released one wrote into tests/released.</summary>
public class ReleaseTests : SandboxTest
{
    private const string JsonTranscript = "json.txt";

    private static readonly string Root = Checkout.PathOf("tests/released");

    private static IEnumerable<string> Versions =>
        Directory.GetDirectories(Root).Select(Path.GetFileName).Where(name => char.IsAsciiDigit(name[0]));

    public static TheoryData<string> Releases => [.. Versions];

    public static TheoryData<string, string> Transcripts =>
        ForEachRelease(
            version => Directory.GetFiles($"{Root}/{version}/transcripts").Select(Path.GetFileName).Except([JsonTranscript])
        );

    public static TheoryData<string, string> Shells =>
        ForEachRelease(version =>
            Dialect.Files.Select(Path.GetFileNameWithoutExtension).Where(name => File.Exists(HookOf(version, name)))
        );

    [Theory, FullRun, MemberData(nameof(Transcripts))]
    public void Commands_print_and_exit_as_they_did(string version, string transcript) =>
        Assert.Equal(WithoutAdvice(Read($"{version}/transcripts/{transcript}")), WithoutAdvice(Replay(version, transcript)));

    /// <summary>
    /// On stderr, the line after an error may point to a newer command, and a save to a newer option. A reload names only the
    /// variables that have changed, where 2.2 named them all.
    /// </summary>
    private static string WithoutAdvice(string transcript) =>
        System.Text.RegularExpressions.Regex.Replace(
            transcript,
            @"(?<=\n\[ERROR\].*\n).*\n(?=\[status )|.*: ep save --.*\n|(?<=\nenvprobe: reloaded \S+) \(.*\)",
            ""
        );

    [Theory, MemberData(nameof(Releases))]
    public void Json_keeps_every_field(string version)
    {
        var released = Replies(Read($"{version}/transcripts/{JsonTranscript}"));
        var today = Replies(Replay(version, JsonTranscript));
        Assert.Equal(released.Select(reply => reply.Command + reply.Status), today.Select(reply => reply.Command + reply.Status));
        Assert.All(released.Zip(today), pair => Assert.True(Includes(pair.Second.Json, pair.First.Json), pair.Second.ToString()));
    }

    [Theory, FullRun, MemberData(nameof(Shells))]
    public void A_saved_hook_does_all_that_it_did(string version, string name)
    {
        Box.Run(["cp", "-R", "--no-preserve=mode", $"{Root}/{version}/home/.", Box.Home]).Clean();
        SeedPlugins(version, Box.Home);
        var saved = File.ReadAllText(HookOf(version, name)).Replace("/release/bin/envprobe", Box.PathOf("bin/envprobe"));
        var shell = new ShellUnderTest(Box, name, saved);
        var result = shell.Run(
            "ep +X_PATH /a | /bin/cat",
            "ep +X_PATH /b",
            "ep load -q moved",
            "/usr/bin/printenv X_PATH CC",
            "ep unload -q moved",
            shell.Status("/usr/bin/printenv CC"),
            "ep export"
        );
        Assert.Equal("/b:/a\ngcc\n1\nX_PATH=/b:/a\n", result.Clean());
    }

    [Theory, MemberData(nameof(Releases))]
    public void Nothing_has_left_the_contract(string version)
    {
        var today = Directory.GetFiles(Checkout.PathOf("src/Abstractions"), "PublicAPI.*.txt").SelectMany(File.ReadAllLines).ToList();
        Assert.Empty(File.ReadAllLines($"{Root}/{version}/contract.txt").Except(today));
        Assert.DoesNotContain(today, line => line.StartsWith("*REMOVED*", StringComparison.Ordinal));
    }

    private static TheoryData<string, string> ForEachRelease(Func<string, IEnumerable<string>> cases)
    {
        var data = new TheoryData<string, string>();
        foreach (var version in Versions)
        {
            foreach (var one in cases(version))
                data.Add(version, one);
        }
        return data;
    }

    private static string HookOf(string version, string shell) => $"{Root}/{version}/hooks/{Dialect.Named(shell).Kind}";

    private static string Read(string path) => RawText.Decode(File.ReadAllBytes($"{Root}/{path}"));

    private static List<(string Command, JsonNode Json, string Status)> Replies(string transcript) =>
        [
            .. ("\n" + transcript).Split("\n$ ").Skip(1).Select(block =>
            {
                var lines = block.Split('\n', 2);
                var reply = lines[1].Split("[status ");
                return (lines[0], JsonNode.Parse(reply[0]), reply.ElementAtOrDefault(1));
            }),
        ];

    /// <summary>A later release may add fields and items, and may reword the sentence that describes a kind.</summary>
    private static bool Includes(JsonNode today, JsonNode released) =>
        (today, released) switch
        {
            (JsonObject now, JsonObject old) => old.All(field =>
                now.ContainsKey(field.Key) && (IsWording(old, field.Key) || Includes(now[field.Key], field.Value))
            ),
            (JsonArray now, JsonArray old) => old.All(item => now.Any(candidate => Includes(candidate, item))),
            _ => JsonNode.DeepEquals(today, released),
        };

    private static bool IsWording(JsonObject record, string field) => field == "detail" && record.ContainsKey("category");

    private void SeedPlugins(string version, string home)
    {
        foreach (var plugin in Directory.GetFiles($"{Root}/{version}/home/.config/envprobe/plugins"))
            SharedPluginCache.Seed(Box, plugin, home);
    }

    private string Replay(string version, string transcript)
    {
        Box.Environment.Remove("USER");
        Box.Environment.Remove("TERM");
        Box.Environment.Remove("TMPDIR");
        string[] replay = ["bash", $"{Root}/replay.bash", $"{Root}/{version}", $"{Root}/{version}/transcripts/{transcript}"];
        var hasHashesOfPaths = Directory.Exists($"{Root}/{version}/shell/records");
        SeedPlugins(version, hasHashesOfPaths ? "/srv/home" : Box.Home);
        return Box.Run(hasHashesOfPaths ? [$"{Root}/at-fixed-paths.sh", Box.Root, .. replay] : replay).Clean();
    }
}
