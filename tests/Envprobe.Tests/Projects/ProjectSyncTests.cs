using Envprobe.Tests.Conformance;

namespace Envprobe.Tests.Projects;

public class ProjectSyncTests : ProjectTest
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 6)];

    [Theory, MemberData(nameof(BashAndZsh))]
    public void Nested_projects_come_and_go_outside_the_diff_and_the_history(string shell)
    {
        Project("outer");
        Project("outer/inner");
        Project("other");
        Box.Expect(
            shell,
            """
            $ cd outer/inner
            envprobe: entered outer (WHERE, X_PATH); entered inner (WHERE, X_PATH)
            $ echo $WHERE $X_PATH $ENVPROBE_LOADED; ep diff; ep undo --list; ep X_PATH+ /mine
            inner /home/you/outer/inner/bin:/home/you/outer/bin:/usr:/opt outer:inner
            $ cd ..
            envprobe: left inner
            $ (cd ../other); ep unload -q outer; mkdir sub; cd sub
            $ echo ${WHERE-unset}; cd ../../other
            unset
            envprobe: entered other (WHERE, X_PATH)
            $ export ENVPROBE_QUIET=1; cd ../outer
            $ echo $WHERE; ep unload -q .; cd
            outer
            $ ep undo
            $ echo ${WHERE-unset} $X_PATH
            unset /usr:/opt:/mine
            """
        );
    }

    [Theory, MemberData(nameof(BashAndZsh))]
    public void Links_are_followed_and_a_deleted_folder_is_left(string shell)
    {
        Project("api");
        Directory.CreateSymbolicLink(Box.Home + "/link", Box.Folder("home/api/src"));
        Box.Expect(
            shell,
            """
            $ cd link
            envprobe: entered api (WHERE, X_PATH)
            $ cd ~/api/src; rmdir ../src
            $ echo $WHERE; rm -r ~/api
            api
            envprobe: left api
            $ echo $X_PATH
            /usr:/opt
            """
        );
    }

    [Fact]
    public void A_child_that_began_inside_leaves_it_too()
    {
        Project("api");
        using var terminal = PseudoTerminal.Hooked(Box, "bash");
        terminal.Finish("cd api");
        terminal.Enter("bash; echo parent has $WHERE");
        terminal.Finish("cd ..");
        terminal.Enter("echo child has $X_PATH; exit");
        terminal.WaitFor("parent has api");
        Assert.Contains("child has /usr:/opt", terminal.Screen);
        Assert.Equal(2, terminal.Screen.Split("entered").Length);
    }

    [Theory]
    [InlineData("zsh")]
    [InlineData("fish")]
    public void Where_the_shell_has_such_an_event_it_applies_at_the_cd(string name)
    {
        Project("api");
        Assert.Equal(
            "api\n",
            new ShellUnderTest(Box, name).Run("cd api; printenv WHERE; cd ..; printenv WHERE; true").Succeeded().Out
        );
    }

    [Fact]
    public void A_bound_snapshot_follows_a_rename_and_keeps_its_place()
    {
        Box.WriteSnapshot("first", [("A", "first"), ("B", "first")]);
        Box.WriteSnapshot("second", [("B", "second")]);
        Project("api");
        Box.Bash("cd api; ep project use first; ep project use second; cd ..; ep rename first jdk/21").Succeeded();
        Assert.Equal("first\nsecond\n", Box.Envprobe("exec", "./api", "--", "printenv", "A", "B").Clean());
    }

    [Fact]
    public void An_included_file_is_watched_and_so_is_a_binding_with_no_file()
    {
        Box.WriteSnapshot("mine", [("MINE", "1")]);
        Box.Folder("home/api");
        Box.Expect(
            "bash",
            """
            $ cd api; ep project use mine; ls -A; cd ..
            envprobe: entered api (MINE)
            envprobe: left api
            $ cd api
            envprobe: entered api (MINE)
            $ ep project use --optional .env; ep project allow --tree . >/dev/null; echo 'A=${MINE:-x}y' >.env
            envprobe: reloaded api
            envprobe: reloaded api (A)
            $ echo A=2 >old; touch -d 2001-01-01 old; mv old .env
            envprobe: reloaded api (A)
            $ echo $A; ep project unuse mine; ep project unuse .env; ep project unuse .env 2>/dev/null || cat .envprobe.json
            2
            envprobe: reloaded api (MINE)
            envprobe: reloaded api (A)
            {
              "format": 2,
              "variables": {}
            }
            """
        );
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Any_walk_that_ends_outside_restores_every_byte(int seed)
    {
        string[] folders = ["a", "a/b", "a/b/c", "a/d", "e", "e/f"];
        var random = new Random(seed);
        string[] edits = ["\"add\": \"/usr\"", "\"add\": \"/shared\", \"side\": \"back\"", "\"remove\": \"/opt\"", "\"add\": \"${FOLDER}\""];
        string[] values = ["null", "\"\"", "\"${HOME}\""];
        foreach (var folder in folders)
        {
            var list = $$"""{"edits": [{ {{edits[random.Next(edits.Length)]}} }]}""";
            var scalar = values[random.Next(values.Length)];
            Box.Write(folder + "/.envprobe.json", $$"""{"format": 2, "variables": {"X_PATH": {{list}}, "USER": {{scalar}}, "NEW": "1"} }""");
        }
        Box.Environment["X_PATH"] = "/opt:/usr::/opt";
        Box.Envprobe("project", "allow", "--tree", ".").Clean();

        var walk = Enumerable.Range(0, 15).Select(step => "cd ~/" + folders[random.Next(folders.Length)]);
        const string Dump = "env -u _ -u OLDPWD | sort";
        var replies = Box.Type(seed % 2 == 0 ? "bash" : "zsh", [Dump, .. walk, "cd", Dump]);
        Assert.Contains("entered", replies[1]);
        Assert.Equal(replies[0], replies[17]);
    }

    [Theory]
    [InlineData("bash", true)]
    [InlineData("bash", false)]
    [InlineData("zsh", true)]
    [InlineData("zsh", false)]
    [InlineData("fish", true)]
    [InlineData("fish", false)]
    public void Beside_direnv_and_zoxide_nothing_stays_behind(string name, bool othersFirst)
    {
        Project("ours");
        Project("both");
        foreach (var folder in (string[])["theirs", "both", "ours/theirs"])
        {
            Box.Write(folder + "/.envrc", "export X_PATH=/direnv:$X_PATH");
            Box.Run(["direnv", "allow", folder]).Succeeded();
        }
        var shell = new ShellUnderTest(Box, name);
        var others = shell.Source(Box.WriteScript(Box.Run(["sh", "-c", $"direnv hook {name}; zoxide init {name}"]).Clean()));
        using var terminal = shell.Open(beforeHook: othersFirst ? others : null);
        if (!othersFirst)
            terminal.Finish(others);

        foreach (var walk in (string[])["both", "ours theirs", "theirs ours", "ours ours/theirs"])
        {
            foreach (var folder in walk.Split(' ').Append(""))
                terminal.Finish("cd ~/" + folder);
            terminal.Finish("printenv X_PATH >~/seen");
            Assert.Equal((walk, "/usr:/opt\n"), (walk, Box.Read("seen")));
        }
        terminal.Finish("z both");
        terminal.Finish("printenv X_PATH >~/seen");
        Assert.Equal(
            ["/direnv", "/opt", Box.Home + "/both/bin", "/usr"],
            Box.Read("seen").TrimEnd().Split(':').Order(StringComparer.Ordinal)
        );
    }

    [Theory]
    [InlineData("bash", "bash --norc -i")]
    [InlineData("zsh", "zsh -f")]
    [InlineData("fish", "fish --no-config")]
    public void An_idle_prompt_and_a_cd_within_the_project_start_no_process(string name, string command)
    {
        Project("api", more: """ "include": [{"file": ".env", "optional": true}], """);
        Box.Folder("home/api/a/b");
        var hook = new ShellUnderTest(Box, name).Hook;
        using var terminal = new PseudoTerminal(
            Box,
            ["strace", "-o", "trace", "-e", "trace=process,openat", .. command.Split(' ')]
        );
        terminal.WaitForPrompt();
        // fish's own prompt runs git.
        terminal.Finish(name == "fish" ? "function fish_prompt; echo '> '; end; " + hook : hook);
        terminal.Finish("cd api");
        foreach (var line in (string[])["echo >~/first", "", "cd a/b", "", "cd ..", "echo >~/last"])
            terminal.Enter(line);
        PseudoTerminal.Eventually(() => Box.Read("trace").Contains("/last\""), () => terminal.Screen);
        var calls = Box.Read("trace").Split("/first\"")[^1].Split("/last\"")[0].Split('\n');
        Assert.Contains("entered api", terminal.Screen);
        Assert.DoesNotContain(
            calls,
            call => call.Contains("fork(") || (call.Contains("clone") && !call.Contains("CLONE_THREAD"))
        );
    }

    [Fact]
    public void A_project_that_moves_the_users_folders_stays_applied()
    {
        Box.Write("api/.envprobe.json", """{"format": 2, "variables": {"HOME": "${FOLDER}", "XDG_DATA_HOME": "${FOLDER}"}}""");
        Box.Envprobe("project", "allow", "api").Clean();
        Assert.Equal(Box.Home + "/api\n", Box.Bash("cd api; ep project reload; ep project reload; echo $HOME").Succeeded().Out);
    }
}
