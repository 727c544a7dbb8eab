namespace Envprobe.Tests.Install;

/// <summary>
/// Two fresh clones of the last commit. The tests share them, so that the native program is compiled only once.
/// </summary>
public sealed class Versions : IDisposable
{
    private readonly string root = Directory.CreateTempSubdirectory("ep-clones-").FullName;

    public Versions()
    {
        Older = Clone("8.0.0");
        Newer = Clone("9.0.0");
    }

    public string Older { get; }

    public string Newer { get; }

    public void Dispose() => Directory.Delete(root, recursive: true);

    private string Clone(string version)
    {
        var clone = Path.Combine(root, version);
        Processes.Build("git", "clone", "--quiet", "file://" + Checkout.Root, clone).Succeeded();
        Processes
            .Build("sed", "-i", $"s|<Version>.*</Version>|<Version>{version}</Version>|", clone + "/Directory.Build.props")
            .Clean();
        return clone;
    }
}
