namespace Envprobe.Tests.Layers;

public class LayerTests : SandboxTest
{
    public LayerTests()
    {
        Box.Environment["X_PATH"] = "/usr:/opt";
        Box.Environment["CC"] = "cc";
        Box.Write("script.sh", "export X_PATH=/script:$X_PATH FROM=script; unset CC");
        Box.Write("file.env", "X_PATH=/file:$X_PATH\nFROM=file");
    }

    [Fact]
    public void Files_and_scripts_show_in_the_diff_and_are_taken_out_by_any_path() =>
        Box.Expect(
            "bash",
            """
            $ ep source -q script.sh; ep import -q ./file.env; ep X_PATH+ /mine; echo $ENVPROBE_LOADED; ep list --loaded
            script.sh:./file.env
            $ ep status
            Layers, from the bottom up:
              script.sh   source  CC, FROM, X_PATH
              ./file.env  import  X_PATH, FROM
            Unsaved: FROM, CC, X_PATH
            $ cd /; ep unload -q ~/script.sh; echo $X_PATH $FROM $CC
            /file:/usr:/opt:/mine file cc
            $ ep unload -q ./file.env; echo $X_PATH ${FROM-unset} ${ENVPROBE_LOADED-unset} ${ENVPROBE_RECORD-unset}
            /usr:/opt:/mine unset unset unset
            $ ep undo; ep undo; echo $X_PATH $ENVPROBE_LOADED
            /file:/script:/usr:/opt:/mine script.sh:./file.env
            $ ep reset; ep status
            No layers.
            Nothing is unsaved.
            """
        );

    [Fact]
    public void What_save_took_is_a_layer_also_where_a_script_had_given_it() =>
        Box.Expect(
            "zsh",
            """
            $ ep source -q script.sh; ep CC=clang; ep save -q s; ep diff; echo $ENVPROBE_LOADED
            script.sh:s
            $ ep unload script.sh
            Nothing changed in the environment.
            What was saved as 's' stays until you unload that.
            $ ep unload -q s; echo $X_PATH $CC ${FROM-unset}; ep diff
            /usr:/opt cc unset
            $ ep undo; ep undo; ep unload -q s; echo $X_PATH $CC ${FROM-unset} ${ENVPROBE_LOADED-unset}; ep diff
            /usr:/opt cc unset unset
            $ ep undo; echo $X_PATH $ENVPROBE_LOADED
            /script:/usr:/opt script.sh:s
            $ ep unload nothing s; echo $ENVPROBE_LOADED
            [ERROR] Failed to execute: 'nothing' is not loaded in this shell.
            'ep status' shows what is. To take back what you did here yourself, use 'ep undo'.
            script.sh:s
            """
        );

    [Fact]
    public void A_save_takes_along_only_its_own_part_of_a_file_also_in_a_switch_or_a_child()
    {
        Box.WriteSnapshot("jdk/21", [("JDK", "21")]);
        Box.Write("child", Sandbox.HookLine("bash") + "\nep unload -q jdk/17; echo $X_PATH $FROM $ENVPROBE_LOADED; ep diff");
        Box.Expect(
            "bash",
            """
            $ ep import -q file.env; ep save -q jdk/17 X_PATH; ep +X_PATH /later; ep save -q later X_PATH
            $ ep unload -q later; echo $X_PATH
            /file:/usr:/opt
            $ bash child
            /usr:/opt file file.env
            $ ep switch -q jdk/21; echo $X_PATH $FROM $ENVPROBE_LOADED
            /usr:/opt file file.env:jdk/21
            $ ep unload -q file.env; echo $X_PATH ${FROM-unset}; ep diff
            /usr:/opt unset
            """
        );
    }

    [Fact]
    public void Switch_replaces_the_others_of_the_folder_in_one_step() =>
        Box.Expect(
            "bash",
            """
            $ for v in 17 21; do ep +X_PATH /jdk$v; ep JDK=$v; ep save -q jdk/$v; ep unload -q --all; done
            $ ep CC=clang; ep save -q clang; ep unload -q clang; ep load -q clang jdk/17; ep switch jdk/21
            Variable 'JDK' will be changed from '17' to '21'.
            For variable 'X_PATH' the element '/jdk21' will be added.
            For variable 'X_PATH' the element '/jdk17' will be removed.
            $ echo $X_PATH $ENVPROBE_LOADED; ep undo; echo $X_PATH $ENVPROBE_LOADED
            /jdk21:/usr:/opt clang:jdk/21
            /jdk17:/usr:/opt clang:jdk/17
            $ ep undo --list | head -2
            undone  switch jdk/21      JDK, X_PATH
            1       load clang jdk/17  CC, JDK, X_PATH
            $ ep switch jdk/99 2>/dev/null; ep switch clang 2>/dev/null; ep switch -q clang jdk/21; echo $CC $ENVPROBE_LOADED
            cc jdk/17:jdk/21
            """
        );

    [Fact]
    public void A_layer_follows_a_rename_into_another_folder()
    {
        Box.WriteSnapshot("dev", [("CC", "dev"), ("DEBUG", "1")]);
        Box.WriteSnapshot("aws/prod", [("CC", "prod")]);
        var script = "ep load -q dev; ep rename dev aws/dev; echo $ENVPROBE_LOADED; ep switch -q aws/prod; echo $CC ${DEBUG-unset}";
        Assert.Equal("aws/dev\nprod unset\n", Box.Bash(script).Clean());
    }

    [Fact]
    public void A_word_that_is_a_variable_of_the_snapshot_still_picks_that_variable()
    {
        Box.WriteSnapshot("a", [("A", "1"), ("b", "2")]);
        Box.WriteSnapshot("b", [("B", "3")]);
        Assert.Equal("/2/\n", Box.Bash("ep load -q a b; echo $A/$b/$B").Clean());
        Box.Bash("ep load a c").Failed("does not have c");
    }

    [Fact]
    public void Why_names_each_giver_and_masks_secrets() =>
        Box.Expect(
            "bash",
            """
            $ ep -X_PATH /opt; ep MY_TOKEN=one; ep CC=gcc; ep save -q s; ep source -q script.sh
            $ ep +X_PATH /typed; X_PATH+=:/hand; ep why X_PATH
            X_PATH:
              /typed   from 'ep add X_PATH'
              /script  from the layer script.sh
              /usr     inherited
              /hand    changed by hand
            - /opt     removed by the layer s
            $ export CC=mine MY_TOKEN=two; ep why CC; ep why MY_TOKEN; ep why NONE
            CC=mine
              changed by hand
              covers 'gcc', from the layer s
              covers 'cc', inherited
            MY_TOKEN=********
              changed by hand
              covers '********', from the layer s
            NONE is not defined
            $ { ep why --json MY_TOKEN; ep status --json; ep undo --list; } | grep -c -e '"one' -e '"two'
            0
            """
        );

    [Fact]
    public void A_venv_is_taken_out_and_another_put_in()
    {
        Box.Run(["sh", "-c", "python3 -m venv --without-pip one && python3 -m venv --without-pip two"]).Clean();
        Box.Expect(
            "bash",
            """
            $ ep PATH=/usr/bin:/bin; ep source -q one/bin/activate; ep +PATH /mine; command -v python
            /home/you/one/bin/python
            $ ep unload -q one/bin/activate; echo $PATH ${VIRTUAL_ENV-unset}
            /mine:/usr/bin:/bin unset
            $ ep source -q two/bin/activate; python -c 'import sys; print(sys.prefix)'
            /home/you/two
            """
        );
    }

    [Theory]
    [InlineData("status")]
    [InlineData("env")]
    [InlineData("move")]
    [InlineData("project")]
    [InlineData("why")]
    [InlineData("switch")]
    [InlineData("edit")]
    [InlineData("copy")]
    [InlineData("rename")]
    public void A_newer_commands_word_still_reads_and_sets_a_variable(string word)
    {
        var result = Box.Bash($"ep {word} = up; ep {word}; ep {word} --raw; ep main {word} --help");
        Assert.StartsWith($"{word}=up\nup\nusage: envprobe {word} ", result.Clean());
    }
}
