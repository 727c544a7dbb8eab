using System.Net;

namespace Envprobe.Host.Descriptions;

/// <summary>
/// Adds to .NET's reading of no_proxy what curl and Go also take: *, ranges of addresses, and a domain with no dot before it.
/// </summary>
internal sealed class ProxyExceptions(IWebProxy usual, IReadOnlyDictionary<string, string> environment) : IWebProxy
{
    public ICredentials? Credentials
    {
        get => usual.Credentials;
        set => usual.Credentials = value;
    }

    public Uri? GetProxy(Uri destination) => usual.GetProxy(destination);

    public bool IsBypassed(Uri host)
    {
        var setting = environment.GetValueOrDefault("no_proxy") ?? environment.GetValueOrDefault("NO_PROXY") ?? "";
        var entries = setting.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries);
        return usual.IsBypassed(host) || Array.Exists(entries, entry => Covers(entry, host));
    }

    private static bool Covers(string entry, Uri destination)
    {
        var host = destination.IdnHost;
        if (entry == "*" || entry.Equals(destination.Authority, StringComparison.OrdinalIgnoreCase))
            return true;
        if (IPAddress.TryParse(host, out var address))
            return CoversAddress(entry, address);

        var domain = "." + entry.TrimStart('*').TrimStart('.');
        return ("." + host).EndsWith(domain, StringComparison.OrdinalIgnoreCase);
    }

    private static bool CoversAddress(string entry, IPAddress address)
    {
        if (IPNetwork.TryParse(entry, out var range))
            return range.Contains(address);
        return IPAddress.TryParse(entry, out var single) && single.Equals(address);
    }
}
