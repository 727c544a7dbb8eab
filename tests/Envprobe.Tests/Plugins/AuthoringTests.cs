using System.Text.Json;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Envprobe.Tests.Plugins;

/// <summary>What the author of a plugin has from the installed program alone.</summary>
public class AuthoringTests : PluginTest
{
    private string Folder => Box.Config + "/plugins";

    [Fact]
    public void Choices_and_patterns_check_values()
    {
        Example("stage.csx");
        Assert.Equal("prod eu-west-1\n", Box.Bash("ep STAGE=prod REGION=eu-west-1; echo $STAGE $REGION").Clean());
        Box.Bash("ep STAGE=Prod").Failed("not one of dev, test, prod");
        Box.Bash("ep REGION=$'eu-west-1\\n'").Failed("does not match");
    }

    [Fact]
    public void A_pattern_gives_up_in_time_and_must_be_whole()
    {
        Assert.Contains("too long", new PatternType(@"(a+)+\1b").Validate(new string('a', 200) + "!"));
        Assert.ThrowsAny<ArgumentException>(() => new PatternType("a)(b"));
        Assert.NotNull(new PatternType("a|b").Validate("ab"));
    }

    [Theory]
    [InlineData("bash")]
    [InlineData("zsh")]
    [InlineData("fish")]
    public void Tab_offers_a_types_values_and_entries(string name)
    {
        Example("stage.csx");
        Plugin("tags.csx", "class Tags() : ListType(',') { public override IEnumerable<string> Complete(string typed) => [\"yellow\"]; }\nRegisterType(\"tags\", new Tags());");
        Box.Envprobe("config", "set", "TAGS", "--type", "tags").Succeeded();
        using var terminal = new Conformance.ShellUnderTest(Box, name).Open();
        foreach (var (typed, variable, value) in new[] { ("ep STAGE=pr", "STAGE", "prod"), ("ep set STAGE te", "STAGE", "test"), ("ep +TAGS y", "TAGS", "yellow") })
        {
            terminal.Type(typed);
            terminal.Press("Tab");
            terminal.WaitFor(value, afterLast: "DONE");
            terminal.Finish($"; printenv {variable} >seen");
            Assert.Equal(value + "\n", Box.Read("seen"));
        }
    }

    [Theory]
    [InlineData("ep import -n file")]
    [InlineData("ep source -n file")]
    [InlineData("ep show s")]
    [InlineData("ep load -n s")]
    [InlineData("ep load -q t; ep switch t s")]
    [InlineData("export PLAIN=acme_hunter2; ep load -n t")]
    public void A_heuristic_sees_the_value_that_is_about_to_be_set(string command)
    {
        Example("tokens.csx");
        Box.Write("file", "export PLAIN=acme_hunter2");
        Box.WriteSnapshot("s", [("PLAIN", "acme_hunter2")]);
        Box.WriteSnapshot("t", [("PLAIN", "other")]);
        var output = Box.Bash(command).Clean();
        Assert.Contains("********", output);
        Assert.DoesNotContain("hunter2", output);
    }

    [Fact]
    public void Every_template_and_example_compiles_from_the_editors_files_alone()
    {
        var script = "for c in heuristic type shell store; do epc plugins new $c my_$c; done; epc plugins add | while read name _; do epc plugins add $name; done";
        Box.Environment["ENVPROBE_NO_PLUGINS"] = "1";
        Box.Bash(script).Clean();
        var settings = JsonDocument.Parse(Box.Read(Folder + "/omnisharp.json")).RootElement.GetProperty("script");
        var responseFile = Path.Combine(Folder, settings.GetProperty("rspFilePath").GetString());
        var arguments = CSharpCommandLineParser.Script.Parse(["@" + responseFile], Folder, sdkDirectory: null);
        var named = arguments.MetadataReferences.Select(reference => Path.Combine(Folder, reference.Reference)).ToList();
        Assert.Contains("RegisterHeuristic", File.ReadAllText(Path.ChangeExtension(named.Single(), "xml")));

        var scripts = Directory.GetFiles(Folder, "*.csx");
        Assert.Equal(4 + Directory.GetFiles(Checkout.PathOf("examples/plugins"), "*.csx").Length, scripts.Length);
        Assert.All(scripts, file =>
        {
            var compilation = CSharpCompilation.CreateScriptCompilation(
                "edited",
                CSharpSyntaxTree.ParseText(File.ReadAllText(file), new CSharpParseOptions(kind: SourceCodeKind.Script)),
                [.. Framework.References, MetadataReference.CreateFromFile(named.Single())],
                new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, usings: arguments.CompilationOptions.Usings)
            );
            Assert.DoesNotContain(compilation.GetDiagnostics(), diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        });
    }

    [Fact]
    public void The_users_own_files_stay_and_an_outdated_contract_is_renewed()
    {
        Plugin("omnisharp.json", "mine");
        Box.Envprobe("config", "plugins", "add", "dirs").Clean();
        Plugin("dirs.csx", "ScriptGlobals.RegisterHeuristic(\"mine\", (name, env) => null); Console.WriteLine(\"hello\");");
        Plugin(".editor/Envprobe.Abstractions.xml", "from an earlier release");
        Box.Envprobe("config", "plugins", "add", "dirs").Failed("already exists");

        Assert.Matches("dirs.csx printed: hello\n.*ok \\(heuristic mine\\)", Box.Envprobe("config", "plugins", "check").Clean());
        Assert.Equal("mine", Box.Read(Folder + "/omnisharp.json"));
        Assert.Contains("<member ", Box.Read(Folder + "/.editor/Envprobe.Abstractions.xml"));
    }

    [Fact]
    public void Asking_for_an_examples_shell_says_how_to_get_it()
    {
        Assert.Contains("plugins add elvish", Box.Envprobe("config", "hook", "elvish").Failed("elvish").Error);
        Assert.Matches("(?m)^xonsh +shell xonsh", Box.Envprobe("config", "plugins", "add").Clean());
        Box.Envprobe("config", "plugins", "add", "elvish").Clean();
        Assert.Contains("fn envprobe", Box.Envprobe("config", "hook", "elvish").Clean());
    }

    [Theory]
    [InlineData("elvish", ".config/elvish/rc.elv", "elvish")]
    [InlineData("xonsh", ".xonshrc", "xonsh --shell-type=readline")]
    [InlineData("tcsh", ".tcshrc", "tcsh")]
    public void The_manuals_rc_line_hooks_an_examples_shell(string kind, string rcFile, string command)
    {
        Box.Envprobe("config", "plugins", "add", kind).Clean();
        var row = File.ReadLines(Checkout.PathOf("docs/shells.md")).Single(
            line => line.StartsWith($"| {kind} ‡", StringComparison.Ordinal)
        );
        var spans = row.Replace(@"\|", "|").Split('`');
        Box.Write(rcFile, spans[3] + "\n");
        if (row.Contains("after once running"))
            Box.Run([kind, "-c", spans[5]]).Succeeded();
        using var terminal = new PseudoTerminal(Box, command.Split(' '));
        terminal.WaitForPrompt();
        terminal.Finish("ep A=1");
        terminal.Finish("epc track -d");
        terminal.Finish("ep status");
        terminal.WaitFor("Unsaved: A\n");
    }

    [Fact]
    public void A_hook_can_be_filled_in_by_a_test()
    {
        var context = new HookContext("mine", "/bin/ep", new Dictionary<string, string[]> { ["COMMANDS"] = ["a", "b"] });
        Assert.Equal("<mine> </bin/ep> <a> <b>", context.Fill("@KIND@ @EXECUTABLE@ @COMMANDS@", word => $"<{word}>"));
    }
}
