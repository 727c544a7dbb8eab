namespace Envprobe.Tests.Toolchains;

public class FamilyTests : ToolchainTest
{
    [Theory]
    [InlineData("load gcc/13")]
    [InlineData("switch gcc/13")]
    [InlineData("switch gcc/12 gcc/13")]
    public void Another_of_the_family_takes_its_place_as_one_step(string command) =>
        Box.Expect(
            "bash",
            $$"""
            $ ep load -q gcc/12 mpi; ep +X_PATH /mine; ep {{command}} >/dev/null; {{Show}} $MPICC ${OLD-gone}
            gcc/13 replaces gcc/12.
            gcc/13:mpi gcc13 /mine:/mpi:/g13:/usr mpi-gcc13 gone
            $ ep undo; {{Show}} $MPICC $OLD
            gcc/12:mpi gcc12 /mine:/mpi:/g12:/usr mpi-gcc12 1
            """
        );

    [Fact]
    public void A_requirement_comes_first_and_goes_with_the_last_that_needs_it()
    {
        Snapshot("fft", """ "requires": ["gcc/13"] """, """ "FFT": "1" """, "/fft");
        Box.Expect(
            "bash",
            $"""
            $ ep load blas fft >/dev/null; ep status
            gcc/13 comes too, as blas requires it.
            Layers, from the bottom up:
              gcc/13  snapshot  CC, X_PATH    family compiler; loaded as a requirement
              blas    snapshot  BLAS, X_PATH  requires gcc/13
              fft     snapshot  FFT, X_PATH   requires gcc/13
            Nothing is unsaved.
            $ ep unload -q blas; {Show}; ep unload fft >/dev/null; {Show}
            gcc/13:fft gcc13 /fft:/g13:/usr
            gcc/13 goes too, as nothing requires it any more.
            none /usr
            $ ep load -q blas gcc/13; {Show}; ep unload -q blas; {Show}
            gcc/13:blas gcc13 /blas:/g13:/usr
            gcc/13 gcc13 /g13:/usr
            """
        );
    }

    [Theory]
    [InlineData("ep load mpi", "Load one of these before it: gcc/12, gcc/13")]
    [InlineData("ep load -q blas; ep unload gcc/13", "blas requires gcc/13, which would not be loaded any more")]
    [InlineData("ep load -q blas; ep load -q gcc/12", "first run: ep unload blas")]
    [InlineData("ep load -q gcc/12 mpi; ep unload gcc/12", "mpi requires compiler")]
    [InlineData("ep exec blas gcc/12 -- true", "blas requires gcc/13, which would not be loaded for the command")]
    [InlineData("ep save gcc/13 --requires blas", "gcc/13 requires blas requires gcc/13")]
    [InlineData("ep delete gcc/13 2>/dev/null; ep load blas", "there is no snapshot or family of that name")]
    [InlineData("mkdir p; cd p; ep project use gcc/13 2>/dev/null; ep load gcc/12", "the project p has its own")]
    public void What_cannot_hold_is_refused(string script, string said)
    {
        var result = Box.Bash(script);
        Assert.Equal(1, result.Status);
        Assert.Contains(said, result.Error);
    }

    [Theory]
    [InlineData("load -q gcc/13")]
    [InlineData("exec gcc/13 -- true")]
    public void An_edit_that_covers_the_new_member_is_named(string command) =>
        Assert.Contains("CC: your own value stays on top of gcc/13's", Box.Bash($"ep load -q gcc/12; export CC=mine; ep {command}").Succeeded().Error);

    [Fact]
    public void A_member_that_is_saved_over_another_goes_with_it() =>
        Assert.Equal("gcc/13 gcc13 /g13:/usr\n", Box.Bash($"ep load -q gcc/12; ep CC=new; ep save -q new --family compiler; ep load -q gcc/13; {Show}").Out);

    [Fact]
    public void A_project_that_takes_up_a_member_replaces_its_own_and_leaves_the_shells()
    {
        var script = $"ep load -q blas; mkdir p; cd p; ep project use gcc/12; ep project use gcc/13; ep project show | grep -c gcc12; cd; epc follow; {Show}";
        Assert.Equal("0\ngcc/13:blas gcc13 /blas:/g13:/usr\n", Box.Bash(script).Out);
    }

    [Fact]
    public void A_cycle_in_the_files_is_an_error()
    {
        Snapshot("gcc/13", """ "requires": ["blas"] """, """ "CC": "x" """, "/x");
        Box.Bash("ep load blas").Failed("form a cycle");
        Box.Bash("mkdir p; cd p; ep project use blas").Failed("includes itself");
    }

    [Fact]
    public void Exec_and_export_replace_the_callers_member()
    {
        var printed = Box.Bash("ep load -q gcc/12; ep exec blas -- sh -c 'echo $X_PATH ${OLD-gone}'; ep export --format bash gcc/13");
        Assert.Equal(["/blas:/g13:/usr gone", "export CC=gcc13", "export X_PATH=/g13:/usr", "unset -v OLD"], printed.CleanLines().Order(StringComparer.Ordinal));
    }

    [Fact]
    public void A_new_shell_gets_one_member_and_a_child_keeps_its_parents()
    {
        Box.Bash("epc startup add gcc/12 gcc/13 mpi").Succeeded();
        var child = Box.WriteScript($"{Sandbox.HookLine("bash")}\n{Show}");
        Assert.Equal(
            ["gcc/13:mpi gcc13 /mpi:/g13:/usr", "gcc/12:mpi gcc12 /mpi:/g12:/usr"],
            Box.Bash($"{Show}; ep load -q gcc/12; bash {child}").CleanLines()
        );
    }

    [Fact]
    public void A_project_sets_the_other_aside_also_for_a_child_and_for_exec()
    {
        Box.Bash("mkdir p; cd p; ep project use blas").Succeeded();
        var child = Box.WriteScript($"{Sandbox.HookLine("bash")}\ncd; epc follow 2>/dev/null; {Show} $OLD");
        Box.Expect(
            "bash",
            $$"""
            $ ep load -q gcc/12; ep CC=mine; ep exec ./p -- sh -c 'echo $X_PATH ${OLD-gone}'
            /blas:/g13:/usr gone
            $ cd p; {{Show}} ${OLD-gone}
            envprobe: entered p (BLAS, CC, X_PATH); set gcc/12 aside
            p gcc13 /blas:/g13:/usr gone
            $ bash {{child}}; cd; {{Show}} $OLD
            gcc/12 mine /g12:/usr 1
            envprobe: left p
            gcc/12 mine /g12:/usr 1
            """
        );
    }

    [Fact]
    public void A_project_says_what_it_leaves_unmet() =>
        Assert.Contains("blas requires gcc/13, which is not loaded here", Box.Bash("ep load -q blas; mkdir p; cd p; ep project use gcc/12").Error);

    [Theory]
    [InlineData("ep project use --here gcc/13", "./p/in")]
    [InlineData("ep project use --stage new gcc/13", "./p --stage new")]
    public void An_inner_project_or_a_stage_replaces_a_projects_member(string choosing, string words)
    {
        Box.Bash($"mkdir -p p/in; cd p; ep project use gcc/12; cd in; {choosing}").Succeeded();
        Assert.Equal("/g13:/usr gone\n", Box.Bash($"ep exec {words} -- sh -c 'echo $X_PATH ${{OLD-gone}}'").Clean());
    }

    [Fact]
    public void They_are_saved_listed_shown_and_renamed() =>
        Box.Expect(
            "bash",
            $"""
            $ ep CC=clang; ep save -q clang --family compiler; ep load -q gcc/12; {Show}
            gcc/12 gcc12 /g12:/usr
            $ ep save all --requires blas --requires mpi; ep rename gcc/13 gcc/new; ep list -l gcc/; ep show blas | head -1
            gcc/12   CC, OLD, X_PATH  family compiler
            gcc/new  CC, X_PATH       family compiler
            blas: requires gcc/new
            $ ep load -q all; {Show}
            gcc/new:blas:mpi:all gcc13 /mpi:/blas:/g13:/usr
            $ ep save clang --family ''; grep -c '"format": 2' ~/.config/envprobe/snapshots/clang.json
            1
            """
        );

    [Fact]
    public void Real_Modules_gives_the_same_environments()
    {
        Box.Write("modules/gcc/12", "#%Module\nfamily compiler\nsetenv CC gcc12\nsetenv OLD 1\nprepend-path X_PATH /g12\n");
        Box.Write("modules/gcc/13", "#%Module\nfamily compiler\nsetenv CC gcc13\nprepend-path X_PATH /g13\n");
        Box.Write("modules/mpi", "#%Module\nprereq gcc\nsetenv MPICC mpi-[getenv CC]\nprepend-path X_PATH /mpi\n");
        Box.Write("modules/blas", "#%Module\nprereq gcc/13\nsetenv BLAS 1\nprepend-path X_PATH /blas\n");
        string[] steps =
        [
            "load blas", "unload blas", "load gcc/12", "load mpi", "switch gcc/12 gcc/13", "load blas", "unload blas",
            "switch gcc/13 gcc/12", "unload mpi", "unload gcc/12",
        ];
        string[] With(string tool) =>
            Box.Bash(
                "export MODULEPATH=~/modules MODULES_AUTO_HANDLING=1; module() { eval \"$(modulecmd bash \"$@\")\"; }\n"
                    + string.Concat(steps.Select(step => $"{tool} {step} &>/dev/null; echo $X_PATH,$CC,$OLD,$MPICC,$BLAS\n"))
            ).CleanLines();
        var ofModules = With("module");
        Assert.Equal("/blas:/mpi:/g13:/usr,gcc13,,mpi-gcc13,1", ofModules[5]);
        Assert.Equal(ofModules, With("ep"));
    }
}
