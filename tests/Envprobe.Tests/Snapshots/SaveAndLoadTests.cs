using System.Text.Json;

namespace Envprobe.Tests.Snapshots;

public class SaveAndLoadTests : SandboxTest
{
    [Theory]
    [InlineData("export X_PATH=/a:/b", "ep +X_PATH /f; ep X_PATH+ /z; ep -X_PATH /b", "/b:/m:/f:/n", "/f:/m:/n:/z")]
    [InlineData("", "ep +X_PATH /f; ep X_PATH+ /z", "/m", "/f:/m:/z")]
    [InlineData("", "export X_PATH=/f:/g", "/m", "/f:/g:/m")]
    [InlineData("export X_PATH=/a:/b:/c", "ep add --unique X_PATH /c", "/m:/c", "/c:/m")]
    [InlineData("export X_PATH=/a:/b:/c", "ep add --unique X_PATH /c", "/m", "/m")]
    [InlineData("export X_PATH=/a:/b", "ep add --position 1 X_PATH /x", "/m:/a:/n", "/m:/a:/x:/n")]
    [InlineData("export X_PATH=/a", "ep +X_PATH /f; ep save -q s; ep +X_PATH /g; ep X_PATH+ /z", "/m", "/g:/f:/m:/z")]
    public void A_snapshot_applies_to_another_list(string start, string edits, string other, string result)
    {
        Box.Bash($"{edits}; ep save -q s", start).Clean();
        Assert.Equal(
            $"{result}\n{result}\n",
            Box.Bash("ep load -q s; echo $X_PATH; ep load s; echo $X_PATH", $"export X_PATH={other}").Clean()
        );
    }

    [Fact]
    public void A_flag_stays_with_its_argument()
    {
        Box.Bash("epc set FLAGS --type space_separated; ep FLAGS+ -I /new -Wall; ep save s").Clean();
        Assert.Equal(
            "-I /old  -O2 -I /new -Wall\n-O2\n",
            Box.Bash(
                    "ep load -q s; echo \"$FLAGS\"; ep -FLAGS -I /old -I /new -Wall ''; echo \"$FLAGS\"",
                    "export FLAGS='-Wall -I /old  -O2'"
                )
                .Clean()
        );
    }

    [Fact]
    public void A_list_is_edited_as_one_where_it_has_another_type()
    {
        Box.Bash("epc set TAGS --type comma_separated; ep TAGS+ new; ep save s; epc set TAGS --type ''").Clean();
        Assert.Equal(
            "a:b,new\na:b\n",
            Box.Bash("ep load -q s; echo $TAGS; ep unload -q s; echo $TAGS", "export TAGS=a:b").Clean()
        );
    }

    [Theory, MemberData(nameof(BashAndZsh))]
    public void Awkward_values_are_exact_through_save_load_and_unload(string shell)
    {
        List<string> values = ["3.10", "022", "", "two  blanks *\n\n", .. Seeded.Bytes.Take(60)];
        var exports = string.Concat(
            values.Select((value, index) => $"export V{index}={Quoting.AnsiC(" " + value)}; V{index}=${{V{index}# }}\n")
        );
        Box.Script(shell, exports + "ep save -q s").Clean();
        var loaded = Box.Script(
                shell,
                "env -0 | sort -z >before; ep load -q s; env -0; ep unload -q s; env -0 | sort -z >after",
                "export V1=$'old\\xff\\n'"
            )
            .Clean()
            .Split('\0');
        Assert.Equal(
            values,
            values.Select(
                (value, index) => loaded.Single(item => item.StartsWith($"V{index}=", StringComparison.Ordinal)).Split('=', 2)[1]
            )
        );
        Assert.Contains("V1=old", Box.Read("before"));
        Assert.Equal(Box.Read("before"), Box.Read("after"));
    }

    [Fact]
    public void Save_and_load_move_the_baseline_only_for_what_they_took() =>
        Box.Expect(
            "bash",
            """
            $ ep +X_PATH /one /two; printf 'n\nYes\n' | ep save -p s >/dev/null; ep % | grep added
            	added:         /one
            $ ep reset; ep X_PATH
            X_PATH=/two:/a
            $ ep -X_PATH /two; ep save -q t; ep X_PATH+ /mine; ep load -q s; ep % | grep -v Changed
            	added:         /mine

            """,
            "export X_PATH=/a"
        );

    [Fact]
    public void Saving_twice_equals_saving_once() =>
        Assert.Equal(
            new Result(0, "", "Nothing to save.\n"),
            Box.Bash(
                "ep +PATH /x; ep A=1; ep save -q s; cp ~/.config/envprobe/snapshots/s.json once; ep save s; cmp once ~/.config/envprobe/snapshots/s.json"
            )
        );

    [Fact]
    public void Reading_and_saving_nothing_create_no_file()
    {
        var result = Box.Bash("set -e; ep PATH; ep %; ep list; epc track A; ep get -i PATH; ep A=1; ep undo; ep save s");
        Assert.Equal("Nothing to save.\n", result.Succeeded().Error);
        Assert.Empty(Directory.GetFileSystemEntries(Box.Home));
    }

    [Fact]
    public void The_end_of_the_answers_leaves_everything_as_it_was()
    {
        Box.Bash("ep A=1; ep B=2; echo y | ep save -p s").Failed("input ended");
        Assert.False(Box.Has(".config"));
        Box.Bash("ep A=1; ep B=2; ep save s").Clean();
        Assert.EndsWith("unset\n", Box.Bash("echo y | ep load -p s; ep list --loaded; echo ${A-unset}").Out);
    }

    [Fact]
    public void Control_C_leaves_everything_as_it_was()
    {
        Box.Bash("ep A=1; ep B=2; ep save s").Clean();
        using var terminal = PseudoTerminal.Hooked(Box, "bash");
        terminal.Enter("ep load -p s");
        terminal.WaitFor("(y/N)");
        terminal.Enter("y");
        terminal.WaitFor("'B' will be created");
        terminal.Press("C-c");
        terminal.WaitFor("^C");
        terminal.Enter("ep A");
        terminal.WaitFor("A is not defined");
    }

    [Theory]
    [InlineData("ep %")]
    [InlineData("ep % -u")]
    [InlineData("ep % --json")]
    [InlineData("ep save t")]
    [InlineData("ep show s")]
    [InlineData("ep show s --json")]
    [InlineData("ep load s")]
    [InlineData("ep load -q s; ep unload s")]
    public void Secrets_are_masked_unless_revealed(string command)
    {
        Box.Bash("ep MY_TOKEN=hunter2; ep save -q s").Clean();
        var masked = Box.Bash("ep MY_TOKEN=hunter3; " + command).Succeeded().Out;
        Assert.Contains("********", masked);
        Assert.DoesNotContain("hunter", masked);
        Assert.Contains("hunter", Box.Bash($"ep MY_TOKEN=hunter3; {command} --reveal").Succeeded().Out);
    }

    [Fact]
    public void Ignored_variables_are_neither_saved_nor_loaded()
    {
        Box.Bash("epc track -i A; ep A=1; ep B=2; ep C=3; ep save s").Clean();
        Assert.Equal("3\n", Box.Bash("epc track -gi B; ep load -q s; echo $A$B$C").Clean());
        Assert.Contains("B is not tracked", Box.Bash("ep load s B").Succeeded().Error);
    }

    [Theory, MemberData(nameof(BashAndZsh))]
    public void Odd_names_and_unfit_values_in_the_environment_do_no_harm(string shell)
    {
        Box.Environment["BASH_FUNC_f%%"] = "() { :; }";
        Box.Environment["A-B"] = "1";
        Assert.Equal(
            "New variable 'MY_PID' with value 'text'.\ntext\n",
            Box.Script(
                    shell,
                    "export MY_PID=text _HIDDEN=1; unset -f f 2>/dev/null; ep save s; unset MY_PID; ep load -q s; ep %; echo $MY_PID"
                )
                .Clean()
        );
    }

    [Theory]
    [InlineData("bash", 4)]
    [InlineData("zsh", 5)]
    public void What_the_shell_cannot_hold_is_reported_and_the_rest_is_applied(string shell, int skipped)
    {
        Box.Write(
            ".config/envprobe/snapshots/s.json",
            """{"variables": {"FIXED": "2", "UID": "7", "path": "/x", "A;touch ran": "1", "ENVPROBE_X": "1", "Z": "ok"}}"""
        );
        var result = Box.Script(shell, "ep load -q s; echo $FIXED $Z", "readonly FIXED=1").Succeeded();
        Assert.Equal("1 ok\n", result.Out);
        Assert.Equal(skipped, result.Error.Split("[WARNING] Skipped: ").Length - 1);
        Assert.False(Box.Has("ran"));
    }

    [Fact]
    public void A_type_that_is_gone_only_earns_a_warning()
    {
        Box.Write(".config/envprobe/variables/A.json", """{"variables": {"A": {"type": "circle"}}}""");
        var result = Box.Bash("ep A=1 && ep % -u && ep save -q s && ep ^A && ep load -q s && ep A").Succeeded();
        Assert.EndsWith("+1\nA=1\n", result.Out);
        Assert.StartsWith("[WARNING] The type 'circle' of A is not installed", result.Error);
    }

    [Fact]
    public void Names_nest_and_a_slip_is_offered_the_nearest()
    {
        Assert.Equal("work/api\n", Box.Bash("ep A=1; ep save -q work/api; ep list").Clean());
        Assert.Contains("Did you mean 'work/api'?", Box.Bash("ep load work/apo").Failed("no snapshot 'work/apo'").Error);
        Box.Envprobe("delete", "work").Failed("no snapshot 'work'");
    }

    [Theory]
    [InlineData("save a/../../x")]
    [InlineData("save a//b")]
    [InlineData("save ''")]
    [InlineData("load a/../../x")]
    [InlineData("show .hidden")]
    [InlineData("delete a/../../variable_tracking")]
    [InlineData("exec a/../x -- true")]
    public void A_name_never_leaves_the_snapshots_folder(string arguments) =>
        Box.Bash("ep A=1; ep " + arguments).Failed("not a valid snapshot name");

    [Fact]
    public void Diff_list_and_show_give_json()
    {
        var diff = JsonDocument.Parse(Box.Bash("ep +PATH /x; ep % --json; ep save -q s").Clean()).RootElement[0];
        Assert.Equal(
            ["PATH", "changed", "path"],
            ((string[])["name", "change", "type"]).Select(field => diff.GetProperty(field).GetString())
        );
        Assert.Equal("/x", diff.GetProperty("entries")[0].GetProperty("entry").GetString());
        Assert.Equal(["s"], JsonSerializer.Deserialize<string[]>(Box.Envprobe("list", "--json").Clean()));
        var shown = JsonDocument.Parse(Box.Envprobe("show", "s", "--json").Clean()).RootElement;
        Assert.Equal(
            "/x",
            shown.GetProperty("variables").GetProperty("PATH").GetProperty("edits")[0].GetProperty("add").GetString()
        );
    }

    [Fact]
    public void A_quoted_flag_is_one_entry()
    {
        Box.Bash("""export CFLAGS=' -DA="x y" -DB="z y"'; ep save s""").Clean();
        Assert.Equal(
            "-DC=\"w  y\" -DD=a\\ y -DA=\"x y\" -DB=\"z y\"\n",
            Box.Bash("ep load -q s; printenv CFLAGS", """export CFLAGS='-DC="w  y" -DD=a\ y'""").Clean()
        );
    }

    [Fact]
    public void A_secret_stays_masked_when_its_type_is_gone()
    {
        Box.Write(".config/envprobe/variables/M.json", """{"variables": {"MY_TOKEN": {"type": "gone"}}}""");
        Assert.EndsWith("+********\n", Box.Bash("export MY_TOKEN=hunter2; ep % -u").Out);
    }

    [Fact]
    public void A_load_whose_output_cannot_be_written_changes_nothing()
    {
        Box.WriteSnapshot("s", [("A", "1")]);
        Assert.Equal("", Box.Bash("ep load s >/dev/full || { ep list --loaded; printenv A; }").Failed("standard output").Out);
    }

    [Fact]
    public void Links_that_lead_back_up_do_not_repeat_the_list() =>
        Assert.Equal(
            "s\n",
            Box.Bash("ep A=1; ep save -q s; cd .config/envprobe/snapshots; ln -s . one; ln -s . two; ep list").Clean()
        );

    [Fact]
    public void Patch_accepts_the_unified_diff()
    {
        Box.Write("X_PATH", "/a\n\n/b\n/a\n/c\n");
        Box.Write("TEXT", "one\ntwo\n");
        Box.Bash(
                "X_PATH=/c:/a:/x:/a:; TEXT=$'one\\n2\\ntwo'; ep % -u | patch -s -p0",
                "export X_PATH=/a::/b:/a:/c TEXT=$'one\\ntwo'"
            )
            .Clean();
        Assert.Equal("/c\n/a\n/x\n/a\n\none\n2\ntwo\n", Box.Read("X_PATH") + Box.Read("TEXT"));
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("1", false)]
    public void A_terminal_gets_colour_unless_it_asks_for_none(string noColour, bool coloured)
    {
        Box.Environment["TERM"] = "xterm";
        Box.Environment["NO_COLOR"] = noColour;
        var script = Box.WriteScript(Sandbox.HookLine("bash") + "; ep A=$'\\e[2J'; ep %");
        var screen = Box.Run(["script", "-qec", "bash " + script, "/dev/null"]).Clean();
        Assert.Contains(@"\x1b[2J", screen);
        Assert.Equal(coloured, screen.Contains('\e'));
    }
}
