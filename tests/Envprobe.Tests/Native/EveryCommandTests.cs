using Envprobe.Host.Cli;
using Envprobe.Host.Commands;
using Envprobe.Tests.Plugins;

namespace Envprobe.Tests.Native;

/// <summary>A command that is wrongly declared restartable fails only for users with plugins. So each is run with one.</summary>
public class EveryCommandTests : PluginTest
{
    private const string Script = """
        exec 2>&1; export ENVPROBE_QUIET=1 EDITOR='sed -i s/old/new/' IN_HAND=/old
        ep set A 1; ep add IN_EDIT /a /b; ep move IN_EDIT /b; ep remove IN_EDIT /a; ep get IN_EDIT; ep undefine A
        ep load s; ep import file; ep source file; ep edit IN_HAND; ep env 'IN_*'; ep doctor --fix IN_EDIT; ep which sh
        ep +IN_SNAPSHOT /over; ep diff; ep status; ep why IN_SNAPSHOT; ep export; ep undo; ep redo
        ep project allow p; cd p; epc follow; ep +IN_PROJECT /over; ep unload s; ep switch group/s; ep reset IN_EDIT
        ep project save IN_HAND; ep project use s; ep project unuse s; ep project edit; ep project show; ep project list
        ep project set 'IN_SNAPSHOT=/set:${IN_HAND}'; ep project set IN_EDIT --type path; ep project check; ep project unset IN_EDIT
        cp ~/file .envrc; ep project import; ep project use --script ~/file --watch x; ep project unuse ~/file
        ep project set --stage live IN_PROJECT=/live; ep stage live; ep stage >/dev/null; ep project check --all-stages; ep stage --off
        ep exec --stage live -- printenv IN_PROJECT; ep export --stage live; ep project show --stage live
        ep project switch ~/file; ep project switch; mkdir ~/a; cd ~/a; ep project set --private A=1; cd; ep status
        mv a b; cd b; ep project adopt ../a; ep project forget; cd; rmdir b; (cd p; ep IN_PROJECT); cd p
        ep project reload; ep exec . -- printenv IN_PROJECT; ep project deny; cd; epc follow
        ep save t; ep copy t u; ep rename t v; ep show v; ep list --long; ep delete u; ep merge /dev/null
        echo y | ep load -p s; echo secret | ep set --stdin B; ep set --from file:file C; ep save --store file w; ep load w
        cat file | ep import -; ep load <(cat file); ep A=2 | cat; epc catch-up; ep A=3 | cat; ep status
        epc set TAGS --type string; epc track -i A; epc startup add s; epc startup list; epc start; epc startup remove s
        epc descriptions update --from base; epc descriptions search peers; epc complete -- show v; epc hook sh >/dev/null; epc consume
        (cd p; epc follow-in-script --start bash 1 >/dev/null 2>&1)
        ep compare s v; ep unset B; ep save --startup --family f --unset IN_HAND x; epc startup remove x
        ep unload --all; printenv IN_HAND IN_EDIT IN_FILE IN_SNAPSHOT IN_PROJECT; ep off
        """;

    private const string AboutPlugins = """
        epc plugins list; epc plugins check; epc plugins add; epc plugins inspect ~/.config/envprobe/plugins/rule.csx
        epc plugins new type mine
        """;

    private static readonly string[] Variables = ["IN_HAND", "IN_EDIT", "IN_FILE", "IN_SNAPSHOT", "IN_PROJECT"];

    [Fact]
    public void The_script_has_every_command() =>
        Assert.All(CommandCatalog.Entries, entry => Assert.Matches($@"\b{CommandEntry.Spoken(entry.Path)}\b", Script + "\n" + AboutPlugins));

    /// <summary>
    /// The plugin looks at the environment for one variable alone. Once it has been asked for all other names, it is needed only
    /// where that one is looked up, however late in a command that is.
    /// </summary>
    [Fact, FullRun]
    public void Each_does_with_a_plugin_what_it_does_without()
    {
        var expected = Run();
        Assert.True(ErrorsIn(expected) == "", ErrorsIn(expected));
        foreach (var late in (string[])["IN_HAND", "IN_SNAPSHOT", "IN_PROJECT"])
        {
            Plugin("rule.csx", $"RegisterHeuristic(\"rule\", (name, env) => name == \"{late}\" && env.Count == 0 ? \"path\" : null);");
            var names = Variables.Concat(["A", "B", "C", "TAGS", "EDITOR"]).Select(name => name + "=1");
            Box.Bash($"ep load -q s; env {string.Join(' ', names)} ENVPROBE_QUIET=1 envprobe env").Succeeded();
            Assert.Equal(expected, Run());
        }
        Assert.DoesNotContain("[ERROR]", Box.Bash(AboutPlugins).Succeeded().Error);
    }

    [Fact, FullRun]
    public void Each_works_in_a_shell_that_a_plugin_brings()
    {
        Box.Bash("epc plugins new shell mine").Succeeded();
        WriteFiles();
        var output = Box.Run(["bash", "-c", "eval \"$(envprobe config hook mine)\"\n" + Script]).Out;
        Assert.True(ErrorsIn(output) == "", ErrorsIn(output));
        Assert.Contains("/new\n", output);
    }

    private static string ErrorsIn(string output) => string.Join('\n', output.Split('\n').Where(line => line.Contains("[ERROR]")));

    private string Run()
    {
        WriteFiles();
        return Box.Bash(Script).Out;
    }

    private void WriteFiles()
    {
        Box.Run(["sh", "-c", "rm -rf .local p .config/envprobe/projects .config/envprobe/snapshots .config/envprobe/variables"]).Clean();
        var types = string.Join(',', Variables.Select(name => $$""" "{{name}}": {"type": "path"} """));
        Box.Write(Box.Config + "/variables/I.json", $$"""{"format": 1, "variables": { {{types}} } }""");
        foreach (var snapshot in (string[])["s", "group/s"])
            Box.Write($"{Box.Config}/snapshots/{snapshot}.json", """{"format": 1, "variables": {"IN_SNAPSHOT": {"edits": [{"add": "/s"}]}}}""");
        Box.Write("p/.envprobe.json", """{"format": 2, "variables": {"IN_PROJECT": {"edits": [{"add": "/old"}]}}}""");
        Box.Write("file", "export IN_FILE=/file:$IN_FILE\n");
        Box.Write("base/format.ver", "1.0");
        Box.Write("base/team.csv", "Variable,TypeKind,Description\nPEERS,string,Our peers.\n");
    }
}
