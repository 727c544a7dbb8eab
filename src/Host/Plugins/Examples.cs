using Envprobe.Host.Platform;

namespace Envprobe.Host.Plugins;

/// <summary>The example scripts that come with the program.</summary>
internal static class Examples
{
    private const string Prefix = "example.";

    public static List<string> Names =>
        [
            .. typeof(Examples)
                .Assembly.GetManifestResourceNames()
                .Where(resource => resource.StartsWith(Prefix, StringComparison.Ordinal))
                .Select(resource => resource[Prefix.Length..])
                .Order(StringComparer.Ordinal),
        ];

    public static string Read(string name) => Resources.Read(Prefix + name);

    /// <summary>What an example registers, each as "shell tcsh". Its text tells, so that nothing has to be compiled.</summary>
    public static IEnumerable<string> OffersOf(string name)
    {
        const string Call = "Register";
        foreach (var line in Read(name).Split('\n').Where(line => line.StartsWith(Call, StringComparison.Ordinal)))
            yield return PluginRecord.Offer(line[Call.Length..line.IndexOfAny(['<', '('])].ToLowerInvariant(), line.Split('"')[1]);
    }

    /// <returns>Null if no example has the kind.</returns>
    public static string? AdviceFor(string noun, string kind)
    {
        var example = Names.Find(name => OffersOf(name).Contains(PluginRecord.Offer(noun, kind)));
        return example is null ? null : $"For {kind}, run 'envprobe config plugins add {example}'.";
    }
}
