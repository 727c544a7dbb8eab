using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace Envprobe.Host.Plugins;

/// <summary>An environment that notes whether anybody has looked at it.</summary>
internal sealed class WatchedEnvironment(IReadOnlyDictionary<string, string> environment) : IReadOnlyDictionary<string, string>
{
    public bool WasTouched { get; private set; }

    public int Count => Touch().Count;

    public IEnumerable<string> Keys => Touch().Keys;

    public IEnumerable<string> Values => Touch().Values;

    public string this[string key] => Touch()[key];

    public bool ContainsKey(string key) => Touch().ContainsKey(key);

    public bool TryGetValue(string key, [MaybeNullWhen(false)] out string value) => Touch().TryGetValue(key, out value);

    public IEnumerator<KeyValuePair<string, string>> GetEnumerator() => Touch().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private IReadOnlyDictionary<string, string> Touch()
    {
        WasTouched = true;
        return environment;
    }
}
