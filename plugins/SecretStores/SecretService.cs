namespace Envprobe.SecretStores;

/// <summary>The desktop's keyring, through libsecret's <c>secret-tool</c>.</summary>
internal sealed class SecretService : SecretStore
{
    /// <summary>secret-tool cuts off a longer one.</summary>
    private const int LongestSecret = 8191;

    public override string Description => "The desktop's keyring. A key is a name, or attributes such as service=api,user=me.";

    public override string Read(string key, StoreContext context) =>
        context.Run(["secret-tool", "lookup", "--", .. Attributes(key)]);

    public override void Write(string key, string value, StoreContext context)
    {
        if (!RawText.IsUnicode(value) || RawText.Encode(value).Length > LongestSecret)
            throw new StoreException("secret-tool takes only UTF-8 of less than 8 KiB");
        context.Run(["secret-tool", "store", "--label=" + key, "--", .. Attributes(key)], input: value);
    }

    private static IEnumerable<string> Attributes(string key)
    {
        var pairs = Array.ConvertAll(key.Split(','), pair => pair.Split('=', 2));
        var isName = Array.Exists(pairs, pair => pair.Length != 2);
        return isName ? ["service", "envprobe", "key", key] : pairs.SelectMany(pair => pair);
    }
}
