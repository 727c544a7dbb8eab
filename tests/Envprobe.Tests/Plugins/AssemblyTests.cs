namespace Envprobe.Tests.Plugins;

public class AssemblyTests : PluginTest
{
    [Fact]
    public void The_compiled_example_finds_its_own_dependency()
    {
        var configuration = Path.GetFileName(Path.TrimEndingDirectorySeparator(AppContext.BaseDirectory));
        Box.InstallPlugin(Checkout.PathOf("artifacts/bin/SemVer/" + configuration), "SemVer");
        AssertSemVerWorks();
    }

    [Fact, FullRun]
    public void A_plugin_builds_against_the_packed_contract_outside_the_checkout()
    {
        var (feed, project) = (Box.Folder("feed"), Box.Folder("SemVer"));
        Processes
            .Build(
                "dotnet",
                "pack",
                "src/Abstractions",
                "-o",
                feed,
                "--disable-build-servers",
                "--artifacts-path",
                Box.Folder("build")
            )
            .Succeeded();
        File.Copy(Checkout.PathOf("examples/plugins/SemVer/SemVerPlugin.cs"), project + "/SemVerPlugin.cs");
        Box.Write(
            project + "/SemVer.csproj",
            """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework><EnableDynamicLoading>true</EnableDynamicLoading></PropertyGroup>
              <ItemGroup><PackageReference Include="Envprobe.Abstractions" Version="2.*" /><PackageReference Include="NuGet.Versioning" Version="7.0.3" /></ItemGroup>
            </Project>
            """
        );
        Processes
            .Build(
                "dotnet",
                "publish",
                project,
                "-o",
                Box.Config + "/plugins/SemVer",
                "--disable-build-servers",
                "-p:RestoreAdditionalProjectSources=" + feed,
                "-p:RestorePackagesPath=" + Box.Folder("packages")
            )
            .Succeeded();
        Box.Run(["chmod", "-R", "o-w", Box.Config]).Clean();
        AssertSemVerWorks();
    }

    [Fact]
    public void Plugins_that_need_different_versions_of_one_library_all_work()
    {
        foreach (var (name, version, kind) in new[] { ("One", 1, "path"), ("Two", 2, "secret") })
            Plugin($"{name}/{name}.dll", Compiled(name, "Shared.Kind", Library($"{name}/Shared.dll", version, kind)));
        Library("_lib/Shared.v3.dll", 3, "numeric");
        Plugin("three.csx", "#r \"_lib/Shared.v3.dll\"\n" + Rule("Three", "Shared.Kind"));
        Assert.Equal([("path", ""), ("secret", ""), ("numeric", "")], [Ask("One"), Ask("Two"), Ask("Three")]);

        Library("_lib/Shared.v3.dll", 4, "comma_separated");
        Assert.Equal(("comma_separated", ""), Ask("Three"));
    }

    [Fact]
    public void A_lone_assembly_works_and_counts_anew_when_it_is_replaced()
    {
        Plugin("Lone.dll", Compiled("Lone", "\"path\""));
        Assert.Equal(("path", ""), Ask("Lone"));
        Plugin("Lone.dll", Compiled("Renamed", "\"secret\""));
        Assert.Equal(("secret", ""), Ask("Renamed"));
    }

    [Fact]
    public void A_plugin_for_a_newer_contract_is_named_with_both_versions()
    {
        var future = Plugin(
            "Next/Envprobe.Abstractions.dll",
            Assemblies.Build(
                "Envprobe.Abstractions",
                "[assembly: System.Reflection.AssemblyVersion(\"99.1\")] namespace Envprobe { public interface IPlugin { } }"
            )
        );
        Plugin("Next/Next.dll", Assemblies.Build("Next", "public class Plugin : Envprobe.IPlugin { }", future));
        Assert.Matches(
            @"Next\.dll: it was built against Envprobe\.Abstractions 99\.1, and this Envprobe has 2\.\d+\n$",
            Ask("X").Warnings
        );
    }

    [Fact]
    public void Assemblies_that_cannot_work_are_each_named()
    {
        Plugin("Empty.dll", Assemblies.Build("Empty", "public class Nothing { }"));
        Plugin("Garbage.dll", "not an assembly");
        Plugin("Needy/Needy.dll", Compiled("Needy", "Shared.Kind", Library("_elsewhere/Shared.dll", 1, "path")));
        Assert.Collection(
            Ask("Needy").Warnings.Split('\n')[..^1],
            line => Assert.Contains("Empty.dll: it registers nothing", line),
            line => Assert.Contains("Garbage.dll: BadImageFormatException", line),
            line => Assert.Contains("Needy.dll: FileNotFoundException: Could not load file or assembly 'Shared", line)
        );
    }

    private static byte[] Compiled(string name, string kind, params string[] references) =>
        Assemblies.Build(
            name,
            $"public class Plugin : Envprobe.IPlugin {{ public void Register(Envprobe.Registrar registrar) {{ registrar.{Rule(name, kind, name)} }} }}",
            [Assemblies.Contract, .. references]
        );

    private string Library(string path, int version, string kind) =>
        Plugin(
            path,
            Assemblies.Build(
                "Shared",
                $"[assembly: System.Reflection.AssemblyVersion(\"{version}.0\")] public static class Shared {{ public static string Kind => \"{kind}\"; }}"
            )
        );

    private void AssertSemVerWorks() =>
        Assert.Equal(
            "1.4.0-rc.1\n",
            Box.Bash("epc set V --type semver >/dev/null; ep V=1.4.0-rc.1; echo $V; ep V=1.x")
                .Failed("not a semantic version")
                .Out
        );
}
