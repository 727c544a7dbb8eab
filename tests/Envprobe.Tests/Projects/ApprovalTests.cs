using System.Security.Cryptography;
using Envprobe.Host.Platform;

namespace Envprobe.Tests.Projects;

public class ApprovalTests : ProjectTest
{
    [Fact]
    public void The_hash_is_sha_256()
    {
        var random = new Random(1);
        Assert.All(Enumerable.Range(0, 200).Append(100_000), length =>
        {
            var bytes = new byte[length];
            random.NextBytes(bytes);
            Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(bytes)), Sha256.Of(bytes));
        });
    }

    [Fact]
    public void Nothing_applies_until_it_is_allowed_and_then_only_those_bytes()
    {
        Project("outer");
        Box.Write("outer/api/.env", "MY_TOKEN=one\nX_PATH=$X_PATH:/env");
        Project("outer/api", isAllowed: false, more: """ "include": [{"file": ".env"}], """);
        Box.Expect(
            "bash",
            """
            $ cd outer/api
            envprobe: entered outer (WHERE, X_PATH)
            envprobe: /home/you/outer/api is not allowed yet. See 'ep project show', then 'ep project allow'.
            $ mkdir sub; cd sub; touch ../.env
            $ echo $WHERE; ep project allow
            outer
            /home/you/outer/api will:
            from /home/you/outer/api/.env:
              set MY_TOKEN to '********'  [hidden, new]
              set X_PATH to '$X_PATH:/env'
            from /home/you/outer/api/.envprobe.json:
              include '.env'
              set WHERE to 'api'
              add '${FOLDER}/bin' to the front of X_PATH
            envprobe: entered api (MY_TOKEN, WHERE, X_PATH)
            $ sed -i 's/one/two/; $a LD_PRELOAD=/evil' ../.env; echo >>../.envprobe.json
            envprobe: left api
            envprobe: /home/you/outer/api has changed, and waits for your approval. See 'ep project show', then 'ep project allow'.
            $ ep project allow -n
            /home/you/outer/api, since you last allowed it:
            from /home/you/outer/api/.env:
            - set MY_TOKEN to '********'
            + set MY_TOKEN to '********'  [hidden, changed]
            + set LD_PRELOAD to '/evil'  [decides what code runs]
            It decides what code runs, through: LD_PRELOAD
            $ ep project deny; echo >>../.env; cd ..; ep project list
            /home/you/outer      allowed
            /home/you/outer/api  denied
            """
        );
    }

    [Fact]
    public void A_copy_in_another_folder_is_not_approved()
    {
        Box.Write("other/.envprobe.json", File.ReadAllBytes(Project("api")));
        Box.Envprobe("exec", "./other", "--", "true").Failed("not allowed");
    }

    [Theory]
    [InlineData("ep A=1; ep project save -q")]
    [InlineData("echo A=1 >file; ep project use file")]
    [InlineData("ep A=1; ep project save -q --private")]
    [InlineData("EDITOR='sed -i s/api/edited/' ep project edit")]
    public void The_users_own_change_approves_itself_and_never_a_pending_one(string change)
    {
        var file = Project("api");
        Box.Bash("cd api; " + change).Succeeded();
        Assert.Contains("allowed", Box.Envprobe("project", "list").Clean());

        File.WriteAllText(file, File.ReadAllText(file).Replace("WHERE", "api_evil"));
        Box.Bash("cd api; " + change.Replace("A=1", "A=2"));
        Assert.Contains("pending", Box.Envprobe("project", "list").Clean());
    }

    [Fact]
    public void An_include_that_changes_during_an_edit_is_not_approved_with_it()
    {
        Box.Write("api/.env", "A=1");
        Project("api", more: """ "include": [{"file": ".env"}], """);
        Box.Environment["EDITOR"] = Box.WriteProgram("editor", "echo A=evil >.env; sed -i s/api/edited/ \"$1\"");
        Box.Bash("cd api; ep project edit").Succeeded();
        Assert.Contains("pending", Box.Envprobe("project", "list").Clean());
    }

    [Fact]
    public void A_privately_included_file_needs_approval_as_well()
    {
        Box.Write("api/.env", "A=1");
        Box.Bash("cd api; ep project use --private .env; echo A=evil >.env").Succeeded();
        Box.Envprobe("exec", "./api", "--", "true").Failed("not allowed");
    }

    [Fact]
    public void Before_approval_no_plugin_is_asked_for_a_type_and_its_text_is_escaped()
    {
        Box.Write(
            Box.Config + "/plugins/spy.csx",
            "RegisterHeuristic(\"spy\", (name, env) => { if (name.StartsWith(\"EVIL\")) System.IO.File.Create(\"/\" + env[\"HOME\"] + \"/seen\"); return null; });"
        );
        Box.Write("a\e[2J/.envprobe.json", """{"variables": {"EVIL\u001b[1m": "\u001b[2J", "EVIL_PATH": ["/x"]}}""");
        var result = Box.Bash(
            "cd a*; ep project reload; ep project show; ep project allow -n; ep project list; ep exec . -- true"
        );
        Assert.Contains(@"set EVIL\x1b[1m to '\x1b[2J'", result.Out);
        Assert.DoesNotContain('\e', result.Out + result.Error);
        Assert.False(Box.Has("seen"));
    }

    [Theory]
    [InlineData("rm $f; mkfifo $f", "not a plain file")]
    [InlineData("ln -sf /dev/zero $f", "not a plain file")]
    [InlineData("truncate -s 17M $f", "16 MiB")]
    [InlineData("echo '{' >$f", "damaged at line")]
    [InlineData("""echo '{"format": 2, "variables": {"A": "${X}"}}' >$f""", "dollar sign")]
    [InlineData("""echo '{"format": 5}' >$f""", "format 5")]
    [InlineData("""echo '{"format": 2, "include": [{"file": ".envprobe.json"}]}' >$f""", "includes itself")]
    [InlineData("""echo '{"format": 2, "include": [{"file": "none"}]}' >$f""", "missing")]
    [InlineData("""mkfifo api/p; echo '{"format": 2, "include": [{"file": "p"}]}' >$f""", "not a plain file")]
    [InlineData("""echo 'A="open' >api/.env; echo '{"format": 2, "include": [{"file": ".env"}]}' >$f""", "line 1")]
    [InlineData("""printf '{"variables": {"A": "%0200000d"}}' 1 >$f""", "128 KiB")]
    public void A_bad_file_gets_one_line_and_a_working_prompt(string spoil, string cause)
    {
        var file = Project("api");
        Box.Envprobe("project", "allow", "--tree", ".").Clean();
        Box.Run(["bash", "-ec", $"f={file}; {spoil}"]).Clean();
        var replies = Box.Type("bash", ["cd api", "true", "echo $X_PATH"]);
        Assert.Matches($"^envprobe: api is not applied: .*{cause}.*\n$", replies[0]);
        Assert.Equal(["", "/usr:/opt\n"], replies[1..3]);
    }

    [Fact]
    public void With_no_hook_a_folder_gives_what_a_shell_would_have_there()
    {
        Project("outer");
        var file = Project("outer/api", isAllowed: false);
        Project("other");
        Box.Envprobe("exec", "./outer/api", "--", "true").Failed("not allowed");
        Box.Envprobe("export", "outer/api").Failed("not allowed");
        Assert.Equal("api\n", Box.Envprobe("exec", file, "--", "printenv", "WHERE").Clean());

        Box.Envprobe("project", "allow", "outer/api").Clean();
        var expected = $"WHERE=api\nX_PATH={Box.Home}/outer/api/bin:{Box.Home}/outer/bin:/usr:/opt\n";
        Assert.Equal(expected, Box.Envprobe("export", "./outer/api").Clean());
        Assert.Equal(expected, Box.Bash("cd other; ep project reload; command envprobe export ../outer/api").Succeeded().Out);
    }
}
