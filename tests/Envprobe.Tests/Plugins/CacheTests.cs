namespace Envprobe.Tests.Plugins;

public class CacheTests : PluginTest
{
    public CacheTests() => Box.InstallPlugin(Checkout.PathOf("examples/plugins/dirs.csx"));

    [Fact]
    public void Shells_that_compile_one_script_at_once_all_succeed()
    {
        var shell = Box.WriteScript(Sandbox.HookLine("bash") + "\nep +A_DIRS /a; echo $A_DIRS");
        Assert.Equal("/a\n/a\n/a\n", Box.Run(["sh", "-c", $"bash {shell} & bash {shell} & bash {shell}; wait"]).Clean());
        Assert.Single(Directory.GetFiles(Cache));
    }

    [Fact]
    public void A_torn_entry_is_a_miss_and_is_mended()
    {
        Ask("A_DIRS");
        var entry = Directory.GetFiles(Cache).Single();
        var whole = File.ReadAllBytes(entry);
        foreach (
            var torn in (byte[][])
                [
                    [],
                    whole[..^500],
                    [.. whole[..^500], .. new byte[500].Select(zero => (byte)7)],
                ]
        )
        {
            File.WriteAllBytes(entry, torn);
            Assert.Equal(("path", ""), Ask("A_DIRS"));
        }
        Assert.DoesNotContain("CodeAnalysis", Trace("get", "A_DIRS"));
    }

    [Fact]
    public void The_entry_that_the_tests_share_spares_the_compiler()
    {
        SharedPluginCache.Seed(Box, Checkout.PathOf("examples/plugins/dirs.csx"), Box.Home);
        Assert.DoesNotContain("CodeAnalysis", Trace("get", "A_DIRS"));
        Assert.Equal(("path", ""), Ask("A_DIRS"));
    }

    [Fact]
    public void A_cache_that_cannot_be_written_costs_only_time()
    {
        Box.Write(".cache", "a file where the folder should be");
        Assert.Equal(("path", ""), Ask("A_DIRS"));
    }

    [Fact]
    public void Code_in_a_cache_that_others_can_write_is_not_run()
    {
        Ask("A_DIRS");
        File.SetUnixFileMode(Cache, (UnixFileMode)0b111_111_111);
        Assert.Contains("CodeAnalysis", Trace("get", "A_DIRS"));
    }

    [Fact]
    public void Entries_of_edited_and_removed_plugins_and_of_killed_writers_are_pruned()
    {
        var other = Plugin("other.csx", Rule("X", "\"path\""));
        Ask("X");
        File.SetLastWriteTimeUtc(Box.Write(Cache + "/.entry.123.tmp", ""), DateTime.UtcNow.AddDays(-1));
        File.Delete(other);
        Plugin("dirs.csx", Rule("X", "\"secret\""));
        Assert.Equal(("secret", ""), Ask("X"));
        Assert.Single(Directory.GetFiles(Cache));
    }
}
