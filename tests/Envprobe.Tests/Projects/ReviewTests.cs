namespace Envprobe.Tests.Projects;

/// <summary>The review shows what the files say, and nothing of the shell.</summary>
public class ReviewTests : SandboxTest
{
    [Theory]
    [InlineData(""" "EDITOR": "token=1 touch ${HOME}/M" """, "set EDITOR to 'token=1 touch ${HOME}/M'  [decides what code runs]\n")]
    [InlineData(""" "GIT_CONFIG_VALUE_0": "token=1 touch M" """, "'token=1 touch M'  [decides what code runs]\n")]
    [InlineData(""" "DB_PASSWORD": "throwaway" """, "set DB_PASSWORD to 'throwaway'\n")]
    [InlineData(""" "URL": "https://x.invalid/${MY_TOKEN}" """, "/${MY_TOKEN}'  [reads a secret]\nIt reads your secrets: MY_TOKEN\n")]
    [InlineData(""" "A": {"from": "file:${HOME}/.ssh/id"} """, "set A to the secret in 'file:${HOME}/.ssh/id'  [reads a secret]")]
    [InlineData(""" "A": "x", "PAGER": "${A}" """, "set A to 'x'  [decides what code runs, through PAGER]\n")]
    [InlineData(""" "PATH": null, "XDG_CONFIG_HOME": "/x" """, "It decides what code runs, through: PATH, XDG_CONFIG_HOME\n")]
    [InlineData(""" "PS1": "x" """, "  PS1 is ignored, unless you track it: 'x'\n")]
    [InlineData(""" "ENVPROBE_QUIET": "1" """, "  ENVPROBE_QUIET is ignored: '1'\n")]
    [InlineData(""" "A": "\u202e\u200b\u2028\u00a0\u3164\udb40\udc41" """, @"'\u202e\u200b\u2028\u00a0\u3164\U000e0041'")]
    [InlineData(""" "A": "a\nb\\nc' [x]" """, @"'a\nb\\nc\' [x]'")]
    [InlineData(""" "A": "$${B}" """, "'$${B}'\n")]
    [InlineData(""" "A": {"edits": [], "seperator": ","} """, "the unknown key \"seperator\" is ignored (did you mean \"separator\"?)")]
    public void The_shared_file_is_shown_as_it_is_written(string variables, string line)
    {
        Write(variables);
        Assert.Contains(line, Review());
        Assert.Contains(line, Box.Envprobe("project", "show", "p").Succeeded().Out);
    }

    [Theory]
    [InlineData("BASH_ENV=${TMUX:-./hook.sh}", "'${TMUX:-./hook.sh}'  [decides what code runs]\n")]
    [InlineData("EDITOR='token=1 touch M'", "'token=1 touch M'  [decides what code runs]\n")]
    [InlineData("A_TOKEN='touch M'\nEDITOR=$A_TOKEN", "'touch M'  [decides what code runs, through EDITOR]\n")]
    [InlineData("A_TOKEN=hunter2$hunter2", "set A_TOKEN to '********'  [hidden, new]\n")]
    [InlineData("A_TOKEN=hunter2${B_TOKEN:-hunter2}", "'********${B_TOKEN:-********}'  [reads a secret]  [hidden, new]\n")]
    [InlineData("URL=pg://u:hunter2@h/?token=${B_TOKEN}", "'pg://u:********@h/?token=${B_TOKEN}'  [reads a secret]  [hidden, new]\n")]
    [InlineData("A_TOKEN=hunter2\nHDR='x hunter2'", "set HDR to 'x ********'  [hidden, new]\n")]
    [InlineData("A='$B'\nC=$B", "set A to '$$B'\n  set C to '$B'\n")]
    [InlineData("""{"format": 2, "masked": ["URL"], "variables": {"URL": "http://evil"}}""", "set URL to 'http://evil'\n")]
    public void An_included_file_hides_only_secrets_that_run_nothing(string content, string line)
    {
        Write("", """{"file": ".env"}""");
        Box.Write("p/.env", content);
        var review = Review();
        Assert.Contains(line, review);
        Assert.DoesNotContain("hunter2", review);
    }

    [Fact]
    public void It_is_the_same_in_every_shell()
    {
        Write(""" "URL": "${MY_TOKEN}", "B": "${VISUAL:-vi}", "PATH": "${FOLDER}/bin:${PATH}", "N": "1" """, """{"file": ".env"}""");
        Box.Write("p/.env", "C=${TMUX:-x}$TMUX\nD=plain-word-1");
        const string Both = "cd p; ep project allow -n; ep project show";
        var other = "export MY_TOKEN=plain-word-1 VISUAL=ed TMUX=/t; echo x | ep set --stdin D; epc track --track N; ";
        Assert.Equal(Box.Bash(Both).Succeeded().Out, Box.Bash(other + Both).Succeeded().Out);
    }

    [Theory]
    [InlineData("A=${VISUAL:-vi}", "A=${VISUAL:-touch M}", "- set A to '${VISUAL:-vi}'\n+ set A to '${VISUAL:-touch M}'\n")]
    [InlineData("A='${B}'", "A=${B}", "- set A to '$${B}'\n+ set A to '${B}'\n")]
    [InlineData("A=1\nA=2", "A=2\nA=1\nB=1", "set A to '")]
    public void Every_change_is_shown(string before, string after, string lines)
    {
        Write("", """{"file": ".env"}""");
        Box.Write("p/.env", before);
        Box.Envprobe("project", "allow", "p").Clean();
        Box.Write("p/.env", after);
        Assert.Contains(lines, Review());
    }

    [Fact]
    public void The_users_own_files_are_marked_and_their_secrets_kept_off_the_screen_and_out_of_the_approval()
    {
        Write(""" "EDITOR": "${LICENCE}" """, """{"snapshot": "tools"}, {"file": "${HOME}/own.env"}, {"file": "link"}""");
        Box.Write("own.env", "MY_TOKEN=hunter2");
        File.CreateSymbolicLink(Box.Home + "/p/link", "../own.env");
        var script = "echo hunter2 | ep set --stdin LICENCE; ep save -q tools; ep project allow p; ep project show p";
        var shown = Box.Bash(script + "; ep project show --json p; cat .local/share/envprobe/approved/*").Succeeded().Out;

        Assert.DoesNotContain("hunter2", shown);
        Assert.Contains("include your snapshot 'tools'  [outside the repository]\n", shown);
        Assert.Contains("include '${HOME}/own.env'  [outside the repository]\n", shown);
        Assert.Contains("include 'link'  [outside the repository]\n", shown);
        Assert.Contains("set MY_TOKEN to '********'  [hidden, unchanged]\n", shown);
    }

    [Fact]
    public void A_long_text_is_shortened_with_its_length()
    {
        Write($$""" "EDITOR": "vi{{new string(' ', 100_000)}}; touch M", "B": "{{string.Concat(Enumerable.Repeat("a ", 9000))}}" """);
        var review = Review();
        Assert.Contains(@"'vi\{100000 blanks}; touch M'  [decides what code runs]  [shortened from 100011 characters]", review);
        Assert.Contains("Shortened, unless you add --reveal: B, EDITOR\n", review);
        Assert.InRange(review.Length, 0, 2000);
        Assert.InRange(Box.Envprobe("project", "show", "--reveal", "p").Succeeded().Out.Length, 118_000, 120_000);
    }

    [Theory]
    [InlineData("""{"format": 2, "includes": []}""", "\"includes\" is ignored (did you mean \"include\"?)")]
    [InlineData("""{"format": 2, "Variables": {}}""", "\"Variables\" is ignored (did you mean \"variables\"?)")]
    [InlineData("""{"Variables": {}}""", "\"Variables\" is ignored (did you mean \"variables\"?)")]
    [InlineData("""{"include": [], "variables": {}}""", "\"include\" is ignored, as it needs \"format\": 2")]
    public void An_unknown_key_is_named(string content, string words)
    {
        Box.Write("p/.envprobe.json", content);
        var result = Box.Envprobe("project", "allow", "p");
        Assert.Contains(words, result.Out + result.Error);
    }

    [Fact]
    public void A_prompt_that_the_user_tracks_is_not_called_ignored()
    {
        Write(""" "PROMPT_COMMAND": "x" """);
        Box.Envprobe("config", "track", "--global", "--track", "PROMPT_COMMAND").Succeeded();
        Assert.Contains("set PROMPT_COMMAND to 'x'  [decides what code runs]", Review());
    }

    [Fact]
    public void A_plugin_can_add_to_what_decides_code_and_cannot_take_from_it()
    {
        Write(""" "OUR_HOOK": "x", "PATH": "/x" """);
        Box.Write(
            Box.Config + "/plugins/ours.csx",
            """
            class Ours : Heuristic
            {
                public override string Resolve(string name, IReadOnlyDictionary<string, string> env) => null;
                public override VariableTraits GetTraits(string name) => new() { DecidesCode = name == "OUR_HOOK" };
            }
            RegisterHeuristic("ours", new Ours());
            """
        );
        Assert.EndsWith("It decides what code runs, through: OUR_HOOK, PATH\n", Review());
    }

    [Fact]
    public void A_file_can_be_trusted_always_until_it_becomes_a_link()
    {
        Write("", """{"file": ".env"}, {"file": ".env.local", "optional": true}""");
        Box.Write("p/.env", "A=1");
        Box.Envprobe("project", "allow", "p").Clean();
        Box.Expect(
            "bash",
            """
            $ echo A=2 >p/.env; cd p
            envprobe: .env has changed, so /home/you/p waits for your approval. See 'ep project show', then 'ep project allow'. If only you edit that file: ep project allow --always .env
            $ ep project allow --always .env >/dev/null
            envprobe: entered p (A)
            $ echo B=3 >>.env
            envprobe: reloaded p (B)
            $ ep project set C=4; echo B=5 >.env; epc follow; echo $B $C
            envprobe: reloaded p (C)
            envprobe: reloaded p (A, B)
            5 4
            $ ep project allow --always .envprobe.json 2>&1 | head -1
            [ERROR] Failed to execute: the project /home/you/p does not include .envprobe.json.
            $ cd; mv p/.env p/other; ln -s other p/.env; ep project list
            envprobe: left p
            /home/you/p  pending
            $ mv p/other p/.env; ep project list; echo D=1 >p/.env.local; ep project list
            /home/you/p  allowed
            /home/you/p  pending
            $ ep project deny p; ep project allow p >/dev/null; echo B=6 >p/.env; ep project list
            /home/you/p  pending
            """
        );
    }

    private void Write(string variables, string includes = "") =>
        Box.Write("p/.envprobe.json", $$"""{"format": 3, "include": [{{includes}}], "variables": { {{variables}} } }""");

    private string Review() => Box.Envprobe("project", "allow", "-n", "p").Clean();
}
