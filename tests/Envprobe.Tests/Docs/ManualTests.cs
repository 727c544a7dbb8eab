using System.Text.RegularExpressions;
using Envprobe.Host.Cli;
using Envprobe.Host.Commands;

namespace Envprobe.Tests.Docs;

/// <summary>Keeps the manual from going stale.</summary>
public class ManualTests : SandboxTest
{
    private static readonly string[] Pages =
    [
        "README.md",
        .. Directory
            .GetFiles(Checkout.PathOf("docs"), "*.md", SearchOption.AllDirectories)
            .Select(page => Path.GetRelativePath(Checkout.PathOf(""), page)),
    ];

    public static TheoryData<string> PagesWithTranscripts => [.. Pages.Where(page => Text(page).Contains("```console"))];

    [Theory, MemberData(nameof(PagesWithTranscripts))]
    public void Every_transcript_is_what_a_shell_prints(string page)
    {
        Box.Write(".gitconfig", "[user]\nname = You\nemail = you@example.org\n[init]\ndefaultBranch = main\n");
        var joined = Regex.Replace(Text(page), "```\n((?!```console).)*?<!-- same shell -->\n```console\n", "", RegexOptions.Singleline);
        foreach (Match block in Regex.Matches(joined, "```console\n(.*?)```", RegexOptions.Singleline))
            Box.Expect(
                "bash",
                block.Groups[1].Value,
                $"PATH=/usr/local/bin:/usr/bin:/bin; hash -p {Box.PathOf("bin/envprobe")} envprobe"
            );
    }

    [Fact]
    public void Every_sample_is_the_file_that_it_names()
    {
        var samples = Pages
            .SelectMany(page => Regex.Matches(Text(page), "<!-- (\\S+) -->\n```\\w+\n(.*?)```", RegexOptions.Singleline))
            .ToList();
        Assert.NotEmpty(samples);
        Assert.All(samples, sample => Assert.Equal(Text(sample.Groups[1].Value), sample.Groups[2].Value));
    }

    [Fact]
    public void The_stored_files_that_the_manual_shows_work()
    {
        var shown = Regex.Matches(Text("docs/files.md") + Text("docs/storage.md"), "```json\n(.*?)```", RegexOptions.Singleline);
        foreach (var (file, json) in ((string[])["snapshots/s.json", "variables/T.json", "variable_tracking.json"]).Zip(shown))
            Box.Write($"{Box.Config}/{file}", json.Groups[1].Value);
        Assert.Equal(
            ["/opt/llvm/bin:/usr/bin:/sbin:/bin", "a,b", "PWD: tracked"],
            Box.Bash(
                    "PATH=/sbin:/usr/games:/usr/bin:/bin; ep load -q s; ep TAGS+ a b; printenv PATH TAGS; epc track PWD | head -1"
                )
                .Succeeded()
                .Lines
        );
    }

    [Fact]
    public void Every_command_and_option_is_documented()
    {
        var (reference, manualPage) = (Text("docs/commands.md").Split('\n'), Text("docs/envprobe.1"));
        Assert.All(CommandCatalog.Entries.Where(entry => !entry.Has(CommandTraits.Hidden)), entry =>
        {
            var spoken = CommandEntry.Spoken(entry.Path);
            Assert.Matches(spoken + @"\b", manualPage);
            var row = Assert.Single(reference, line =>
                line.Split('|') is ["", var first, ..] && Regex.IsMatch(first, $"`{spoken}[ `]")
            );
            Assert.All(new CommandSignature(entry).Descriptor.Options, option => Assert.Matches($"--{option.Name}[` ]", row));
        });
    }

    [Fact]
    public void Every_link_leads_somewhere() =>
        Assert.All(Pages, page => Assert.All(Regex.Matches(Text(page), @"\]\((?!https:)([^)#]*)#?([^)]*)\)"), link =>
            {
                var target = Text(
                    link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value)
                );
                var anchors = Regex
                    .Matches(target, "^#+ (.*)$", RegexOptions.Multiline)
                    .Select(heading => heading.Groups[1].Value.ToLowerInvariant().Replace("'", "").Replace(",", "").Replace(".", "").Replace(' ', '-'));
                Assert.Contains(link.Groups[2].Value, anchors.Append(""));
            }));

    private static string Text(string file) => File.ReadAllText(Checkout.PathOf(file));
}
