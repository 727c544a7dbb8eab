using Envprobe.Host.Variables;

namespace Envprobe.Tests.Sequences;

/// <summary>
/// What must hold of a shell after every move. It goes only by what a user can see, and by who gave which value.
/// </summary>
internal sealed class Invariants
{
    /// <summary>By layer: the values and entries that it can give.</summary>
    private readonly Dictionary<string, HashSet<string>> given = [];

    /// <summary>Those that are in a shell only through some layer.</summary>
    private readonly HashSet<string> layered = [];

    public Invariants()
    {
        foreach (var (name, patches) in World.Snapshots().Concat(World.Projects()))
            Gives(World.Projects().ContainsKey(name) ? Path.GetFileName(name) : name, World.GivenBy(patches));
        foreach (var (file, (entry, _, value)) in World.Files)
            Gives(file, [entry, value]);
        Gives("sub", [World.ScriptsEntry]);
    }

    public static IEnumerable<string> ValuesIn(IReadOnlyDictionary<string, string> environment) =>
        environment.Values.SelectMany(World.Entries);

    public static void Same(IReadOnlyDictionary<string, string> expected, IReadOnlyDictionary<string, string> actual, string rule) =>
        Assert.True(Environments.Compare(expected, actual) is [], $"{rule}: {string.Join(", ", Environments.Compare(expected, actual))}");

    public static void BuiltValuesFollow(TestShell shell)
    {
        var environment = shell.Everything;
        Assert.Equal(environment.GetValueOrDefault("URL", World.UrlFrom(environment)), World.UrlFrom(environment));
        Assert.Equal(environment.GetValueOrDefault("MADE", World.MadeFrom(environment)), World.MadeFrom(environment));
        if (!shell.Layers.Intersect(["a", "sub", "b"]).Any())
            Assert.Empty(environment.Keys.Intersect(World.Built));
    }

    public static void ToolchainsFit(TestShell shell)
    {
        var layers = shell.Layers;
        var compilers = layers.Intersect(["gcc", "clang"]).Count();
        Assert.InRange(compilers, layers.Contains("mpi") ? 1 : 0, 1);
        Assert.True(!layers.Contains("blas") || layers.Contains("gcc"), "blas is loaded without gcc");
    }

    public HashSet<string> GivenBy(string layer) => given.GetValueOrDefault(layer, []);

    public bool IsLayered(string value) => layered.Contains(value);

    public void Gives(string layer, IEnumerable<string> values)
    {
        var all = values.Except(ValuesIn(World.First)).ToList();
        given[layer] = [.. GivenBy(layer), .. all];
        layered.UnionWith(all);
    }

    public void GivesOnly(string layer, IEnumerable<string> values)
    {
        given.Remove(layer);
        Gives(layer, layer == "sub" ? values.Append(World.ScriptsEntry) : values);
    }

    /// <param name="shell">The shell.</param>
    /// <param name="usersOwn">What the user has given there too, and so needs no layer.</param>
    public void NoValueOutlastsItsGiver(TestShell shell, IEnumerable<string> usersOwn)
    {
        var values = ValuesIn(shell.Environment).Append(shell.Everything.GetValueOrDefault("TOOL", ""));
        var orphans = values.Where(layered.Contains).Except(shell.Layers.SelectMany(GivenBy)).Except(usersOwn);
        Assert.True(!orphans.Any(), $"the giver of {string.Join(", ", orphans)} has gone");
    }

    /// <summary>A save may take over what a file, a script or a venv has done, as that is in the diff.</summary>
    public void SaveTookNoOtherLayersChanges(string layer, List<VariablePatch> saved, List<string> layers, IEnumerable<string> usersOwn)
    {
        var ofOthers = layers.Where(other => other != layer && !World.Files.ContainsKey(other)).SelectMany(GivenBy);
        var inDiff = World.Files.Keys.SelectMany(GivenBy).Concat(usersOwn);
        var taken = World.GivenBy(saved).Except(GivenBy(layer)).Intersect(ofOthers).Except(inDiff);
        Assert.True(!taken.Any(), $"the save took {string.Join(", ", taken)}");
    }
}
