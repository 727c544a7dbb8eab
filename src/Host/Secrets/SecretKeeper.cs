using Envprobe.Host.Platform;
using Envprobe.Host.Plugins;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Secrets;

/// <summary>Reads and writes secrets by their references. A store may ask the user, so call this before taking a lock.</summary>
internal sealed class SecretKeeper(PluginHost plugins, HandOver handOver, StoreRunner context, Terminal terminal) : ISecretStores
{
    private readonly Dictionary<string, string> closedStores = [];

    public string Fetch(string reference, IReadOnlyDictionary<string, string> environment) =>
        Explained("read", reference, () =>
        {
            var (kind, key) = SecretReference.Split(reference);
            if (closedStores.TryGetValue(kind, out var cause))
                throw new StoreException(cause);
            try
            {
                var value = Open(kind).Read(key, context.In(environment));
                return value.Contains('\0') ? throw new StoreException("it holds a NUL, which no variable can") : value;
            }
            catch (StoreException failure) when (failure.EndsAsking)
            {
                closedStores[kind] = failure.Message;
                throw;
            }
        });

    public byte[] ReadPipe(string path)
    {
        handOver.NowIfPluginsMayBeNeeded();
        return NamedPipe.Read(path, terminal);
    }

    /// <summary>A reference that the user has typed, as it is to be remembered.</summary>
    public string Pin(string reference)
    {
        if (SecretReference.Refusal(reference) is { } refusal)
            throw new UsageException(refusal);
        var (kind, key) = SecretReference.Split(reference);
        return Explained("read", reference, () => kind + ":" + Open(kind).Pin(key, context));
    }

    public void Write(string reference, string value)
    {
        var (kind, key) = SecretReference.Split(reference);
        Explained("write", reference, () =>
        {
            Open(kind).Write(key, value, context);
            return key;
        });
    }

    public void RequireStore(string kind) => plugins.Require(plugins.Stores, kind);

    private static string Explained(string verb, string reference, Func<string> work)
    {
        try
        {
            return work();
        }
        catch (StoreException failure)
        {
            throw new FailureException($"cannot {verb} {reference}: {failure.Message}");
        }
    }

    private SecretStore Open(string kind)
    {
        handOver.NowIfPluginsMayBeNeeded();
        terminal.Flush();
        try
        {
            return plugins.Stores.Load(kind);
        }
        catch (KindException)
        {
            throw new StoreException($"there is no such store; the stores are {string.Join(", ", plugins.StoreKinds)}");
        }
    }
}
