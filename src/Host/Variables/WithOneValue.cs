using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace Envprobe.Host.Variables;

/// <summary>An environment in which one variable has another value. It spares a copy for each variable of a file.</summary>
internal sealed class WithOneValue(IReadOnlyDictionary<string, string> others, string name, string newValue)
    : IReadOnlyDictionary<string, string>
{
    public int Count => others.Count + (others.ContainsKey(name) ? 0 : 1);

    public IEnumerable<string> Keys => this.Select(variable => variable.Key);

    public IEnumerable<string> Values => this.Select(variable => variable.Value);

    public string this[string key] => key == name ? newValue : others[key];

    public bool ContainsKey(string key) => key == name || others.ContainsKey(key);

    public bool TryGetValue(string key, [MaybeNullWhen(false)] out string value)
    {
        value = key == name ? newValue : others.GetValueOrDefault(key);
        return value is not null;
    }

    public IEnumerator<KeyValuePair<string, string>> GetEnumerator() =>
        others.Where(variable => variable.Key != name).Append(KeyValuePair.Create(name, newValue)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
