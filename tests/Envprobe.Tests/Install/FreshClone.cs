namespace Envprobe.Tests.Install;

/// <summary>A clone of the last commit. The tests share it, so that everything is compiled only once.</summary>
public sealed class FreshClone : IDisposable
{
    public FreshClone() => Processes.Build("git", "clone", "--quiet", "file://" + Checkout.Root, Folder).Succeeded();

    public string Folder { get; } = Directory.CreateTempSubdirectory("ep-clone-").FullName;

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
