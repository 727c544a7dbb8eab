using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;
using Envprobe.Host.Cli;
using Envprobe.Host.Commands;
using Envprobe.Tests.Conformance;

namespace Envprobe.Tests.Contract;

public class ArchitectureTests
{
    private static readonly string Host = Checkout.PathOf("src/Host");

    [Theory]
    [InlineData("envprobe.dll")]
    [InlineData("plugins/Envprobe.Shells.dll")]
    [InlineData("plugins/Envprobe.VarTypes.dll")]
    [InlineData("plugins/Envprobe.SecretStores.dll")]
    [InlineData("plugins/Envprobe.Heuristics.dll")]
    public void Host_and_plugins_meet_only_in_the_contract(string assembly) =>
        Assert.Equal(
            ["Envprobe.Abstractions"],
            References(assembly).Where(name => name.StartsWith("envprobe", StringComparison.OrdinalIgnoreCase))
        );

    [Fact]
    public void What_the_catalogue_tells_hooks_is_what_the_commands_declare()
    {
        var commands = CommandCatalog.Entries.Select(entry => new CommandSignature(entry)).ToList();
        var valued = commands.SelectMany(command => command.Descriptor.Options).Where(CommandSignature.TakesValue);
        Assert.Equal(valued.Select(option => "--" + option.Name).Distinct().Order(), CommandCatalog.ValueOptions.Order());
        Assert.All(commands, command =>
        {
            var isName = Enumerable.Range(0, 3).Select(
                count => SuggestAttribute.Of(command.ArgumentAt(count)) == Suggestion.Variables
            );
            var later = command.Entry.Has(CommandTraits.NamesAfter);
            Assert.Equal([command.Entry.Has(CommandTraits.NameFirst), later, later], isName);
        });
    }

    [Fact]
    public void The_contract_depends_on_the_framework_alone() =>
        Assert.All(References("Envprobe.Abstractions.dll"), name => Assert.StartsWith("System.", name));

    [Fact]
    public void Host_knows_no_shell_and_no_well_known_variable_by_name()
    {
        // What Host itself reads, as any program does, the name by which it calls /bin/sh, what it tells git, and a login's minimum.
        string[] itsOwn =
        [
            "PATH", "HOME", "PWD", "SHELL", "TERM", "NO_COLOR", "no_proxy", "NO_PROXY", "XDG_CONFIG_HOME", "XDG_DATA_HOME",
            "XDG_CACHE_HOME", "DOTNET_ROOT", "EDITOR", "VISUAL", "COLUMNS", "NODE_OPTIONS", "sh",
            "TMPDIR", "XDG_RUNTIME_DIR", "GIT_ALLOW_PROTOCOL", "GIT_CONFIG_COUNT", "GIT_CONFIG_GLOBAL", "GITHUB_PATH", "GPG_TTY",
            "USER", "LOGNAME", "LANG",
        ];
        var shells = Dialect.Files.Select(file => Dialect.Named(Path.GetFileNameWithoutExtension(file)).Kind);
        var variables = File.ReadLines(Checkout.PathOf("plugins/Heuristics/catalogue.csv")).Skip(2).Select(
            row => row.Split(',')[0]
        );
        var known = shells.Concat(variables).ToHashSet();

        var literals = Directory
            .GetFiles(Host, "*.cs", SearchOption.AllDirectories)
            .Where(file => !file.Contains("/Projects/Import/") && !file.Contains("/Host/Scripts/"))
            .SelectMany(file => Regex.Matches(File.ReadAllText(file), "\"(\\w+)\"").Select(match => match.Groups[1].Value));
        Assert.Equal(itsOwn.Order(), literals.Where(known.Contains).Distinct().Order());
    }

    [Fact]
    public void Each_command_lies_in_the_folder_of_its_topic_and_under_that_heading_of_the_manual()
    {
        var sections = File.ReadAllText(Checkout.PathOf("docs/commands.md")).Split("\n## ");
        Assert.All(CommandCatalog.Entries, entry =>
        {
            Assert.True(File.Exists($"{Host}/Commands/{entry.Topic}/{entry.Class.Name}.cs"));
            if (!entry.Has(CommandTraits.Hidden))
                Assert.Contains(
                    "`" + CommandEntry.Spoken(entry.Path),
                    sections.Single(text => text.Split('\n')[0] == entry.Topic)
                );
        });
    }

    [Fact]
    public void Each_of_Hosts_folders_uses_only_those_above_it_in_the_manual()
    {
        var table = File.ReadAllText(Checkout.PathOf("docs/architecture.md")).Split("## Host's folders")[1].Split("\n## ")[0];
        var firstCells = table.Split('\n').Where(line => line.StartsWith("| `", StringComparison.Ordinal)).Select(
            row => row.Split('|')[1]
        );
        var order = firstCells.SelectMany(cell => Regex.Matches(cell, @"\w+").Select(match => match.Value)).ToList();
        Assert.Equal(Directory.GetDirectories(Host).Select(Path.GetFileName).Order(), order.Order());

        Assert.All(order.Index(), folder =>
        {
            var text = string.Concat(
                Directory.GetFiles($"{Host}/{folder.Item}", "*.cs", SearchOption.AllDirectories).Select(File.ReadAllText)
            );
            var used = Regex.Matches(text, @"Envprobe\.Host\.(\w+)").Select(match => match.Groups[1].Value);
            Assert.Empty(used.Except(order[..(folder.Index + 1)]));
        });
    }

    private static List<string> References(string assembly)
    {
        using var file = new PEReader(File.OpenRead(Path.Combine(Checkout.Library, assembly)));
        var metadata = file.GetMetadataReader();
        return
        [
            .. metadata.AssemblyReferences.Select(reference => metadata.GetString(metadata.GetAssemblyReference(reference).Name)),
        ];
    }
}
