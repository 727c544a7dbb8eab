using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;

namespace Envprobe.Tests.Install;

/// <summary>The ways in that the README gives, each from a fresh clone of the last commit.</summary>
public class InstallTests : SandboxTest
{
    private readonly string clone;

    public InstallTests()
    {
        clone = Box.PathOf("clone");
        Processes.Build("git", "clone", "--quiet", "file://" + Checkout.Root, clone).Succeeded();
        File.Delete(Box.PathOf("bin/envprobe"));
    }

    [Fact]
    public void The_scripts_try_install_upgrade_and_uninstall()
    {
        var prefix = Box.PathOf("it's my prefix");
        var advice = Install("--prefix", prefix).Succeeded().Lines[^1];
        Box.Environment["PATH"] += $":{prefix}/bin";
        Assert.Equal("1\n", Box.Run(["bash", "-c", advice.Split("rc file: ")[1] + "\nep A=1; printenv A"]).Clean());
        AssertPrecompiled(File.ReadAllBytes(prefix + "/lib/envprobe/plugins/Envprobe.Shells.dll"));
        Assert.Contains("ENVPROBE(1)", Box.Run(["man", "--warnings", "envprobe"]).Clean());
        AssertWorksAcross(() =>
        {
            SetVersion("2.0.1");
            Install("--prefix", prefix).Succeeded();
        });

        AssertTryOpensAHookedShell();

        Install("--uninstall", "--prefix", prefix).Succeeded();
        Assert.Empty(Directory.GetFiles(prefix, "*", SearchOption.AllDirectories));
        Assert.True(Box.Has(".config/envprobe/snapshots/s.json"));
        Box.WriteProgram(prefix + "/bin/envprobe", "echo somebody else");
        Assert.Contains("another installation", Install("--prefix", prefix).Error);
        Assert.Equal(1, Install("--uninstall", "--prefix", prefix).Status);
    }

    [Fact]
    public void The_packed_tool_installs_and_upgrades()
    {
        var (feed, tools) = (Box.Folder("feed"), Box.Folder("tools"));
        var sources = Box.Write(
            Box.PathOf("nuget.config"),
            $"<configuration><packageSources><clear /><add key=\"local\" value=\"{feed}\" /></packageSources></configuration>"
        );
        Box.Environment["PATH"] += ":" + tools;
        Box.Environment["DOTNET_ROOT"] = Path.GetFullPath(RuntimeEnvironment.GetRuntimeDirectory() + "../../..");

        PackAndInstall();
        Assert.All(["envprobe.dll", "Envprobe.Shells.dll"], name =>
            AssertPrecompiled(File.ReadAllBytes(Directory.GetFiles(tools, name, SearchOption.AllDirectories).Single()))
        );
        AssertWorksAcross(() =>
        {
            SetVersion("2.0.1");
            PackAndInstall();
        });

        void PackAndInstall()
        {
            Processes
                .Build("dotnet", "pack", clone + "/src/Host", "-c", "Release", "-o", feed, "--disable-build-servers")
                .Succeeded();
            Box.Run([
                    Box.Environment["DOTNET_ROOT"] + "/dotnet",
                    "tool",
                    "update",
                    "Envprobe",
                    "--tool-path",
                    tools,
                    "--configfile",
                    sources,
                ])
                .Succeeded();
        }
    }

    private static void AssertPrecompiled(byte[] assembly)
    {
        using var image = new PEReader(new MemoryStream(assembly));
        Assert.NotEqual(0, image.PEHeaders.CorHeader.ManagedNativeHeaderDirectory.Size);
    }

    /// <summary>
    /// A hook, a snapshot and a script plugin work before the upgrade, in the shell that lives through it, and after.
    /// </summary>
    private void AssertWorksAcross(Action upgrade)
    {
        Box.InstallPlugin(clone + "/examples/plugins/dirs.csx");
        Box.Write("saved-hook", Box.Envprobe("config", "hook", "bash").Clean());
        using var terminal = PseudoTerminal.Hooked(Box, "bash");
        terminal.Finish("ep +MY_DIRS /before; ep save s; ep +MY_DIRS /undone");
        upgrade();
        terminal.Finish("ep undo; ep +MY_DIRS /after; ep MY_DIRS; ep --version");
        Assert.Contains("MY_DIRS=/after:/before\nenvprobe 2.0.1\n", terminal.Screen);
        Assert.Equal(
            "/before:/x\n",
            Box.Run(["bash", "-c", ". ./saved-hook; ep load -q s; ep MY_DIRS+ /x; printenv MY_DIRS"]).Clean()
        );
    }

    private void AssertTryOpensAHookedShell()
    {
        // The build needs the developer's package cache. The shell that it opens gets the sandbox's home.
        var wrapper = Box.WriteProgram(Box.PathOf("try/zsh"), $"HOME={Box.Folder("untouched")} exec /usr/bin/zsh \"$@\"");
        var result = Processes.Build(
            "sh",
            "-c",
            $"cd {Box.Home}; echo 'ep +PATH ./bin; ep save s; echo $PATH' | PATH={Path.GetDirectoryName(wrapper)}:$PATH setsid -w {clone}/scripts/try.sh zsh"
        );
        Assert.Contains($"{Box.Home}/bin:/", result.Succeeded().Lines[^1]);
        Assert.Empty(Directory.GetFileSystemEntries(Box.PathOf("untouched")));
    }

    private void SetVersion(string version) =>
        Processes
            .Build("sed", "-i", $"s|<Version>.*</Version>|<Version>{version}</Version>|", clone + "/Directory.Build.props")
            .Clean();

    private Result Install(params string[] arguments) => Processes.Build(clone + "/scripts/install.sh", arguments);
}
