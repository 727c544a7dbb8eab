namespace Envprobe.Tests.Projects;

/// <summary>Wherever the disk fills up, a command has done all of its work or none.</summary>
public class FullDiskTests : SandboxTest
{
    [Theory]
    [InlineData("project import p")]
    [InlineData("project allow --always .env q")]
    public void A_command_that_fails_has_changed_nothing(string command)
    {
        Box.Write("p/.envrc", "export A=1 API_TOKEN=hunter2hunter2\n");
        Box.Write("q/.env", "B=1\n");
        Box.Write("q/.envprobe.json", """{"format": 2, "include": [{"file": ".env"}]}""");
        var before = Contents();
        var failures = 0;
        while (Box.RunWithFault($"fsync:error=ENOSPC:when={failures + 1}+", [], ["envprobe", .. command.Split(' ')]).Status != 0)
        {
            Assert.Equal(before, Contents());
            failures++;
        }

        Assert.InRange(failures, 2, 10);
        Box.Envprobe("exec", "./" + command[^1], "--", "true").Clean();
    }

    private string Contents() => Box.Run(["sh", "-c", "find . -type f ! -name .lock ! -name .gitignore ! -name trace -exec cksum {} + | sort"]).Clean();
}
