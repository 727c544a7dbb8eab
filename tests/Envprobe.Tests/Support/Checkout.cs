namespace Envprobe.Tests.Support;

/// <summary>The source tree, and the installation that the tests run.</summary>
public static class Checkout
{
    private static readonly Lazy<string> Installed = new(Install);

    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string Executable => Installed.Value;

    /// <summary>The folder with the installed assemblies.</summary>
    public static string Library => Path.GetDirectoryName(File.ResolveLinkTarget(Executable, returnFinalTarget: true)!.FullName)!;

    /// <summary>
    /// Those that a sandbox would not find in /usr/bin: what scripts/test.sh has installed into the checkout, and node, which
    /// version managers and GitHub's runners keep elsewhere.
    /// </summary>
    public static string[] Programs { get; } =
    [
        .. Directory.Exists(PathOf(".tools/bin")) ? Directory.GetFiles(PathOf(".tools/bin")) : [],
        .. Environment.GetEnvironmentVariable("PATH").Split(':').Select(folder => folder + "/node").Where(File.Exists).Take(1),
    ];

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "Envprobe.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);

    // scripts/test.sh installs beforehand. A bare `dotnet test` does it here.
    private static string Install()
    {
        if (Environment.GetEnvironmentVariable("ENVPROBE_TEST_EXECUTABLE") is { Length: > 0 } given)
            return given;
        Processes.Build(PathOf("scripts/install.sh"), "--prefix", PathOf("artifacts/test-install")).Succeeded();
        return PathOf("artifacts/test-install/bin/envprobe");
    }
}
