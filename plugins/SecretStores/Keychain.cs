namespace Envprobe.SecretStores;

/// <summary>The login keychain of macOS, through <c>security</c>.</summary>
internal sealed class Keychain : SecretStore
{
    /// <summary>
    /// Marks a value that is not printable ASCII, which <c>security</c> would give back in hex with no word of that.
    /// </summary>
    private const string Encoded = "envprobe-base64:";

    /// <summary>What fits, in hex, on the line of 4 KiB that <c>security -i</c> reads.</summary>
    private const int LongestSecret = 1800;

    public override string Description => "The login keychain. A key is an account of the service envprobe.";

    public override string Read(string key, StoreContext context)
    {
        var value = WithoutFinalNewline(context.Run(["security", "find-generic-password", "-s", "envprobe", "-a", key, "-w"]));
        var isEncoded = value.StartsWith(Encoded, StringComparison.Ordinal);
        return isEncoded ? RawText.Decode(Convert.FromBase64String(value[Encoded.Length..])) : value;
    }

    public override void Write(string key, string value, StoreContext context)
    {
        var isPlain = value.All(character => character is >= ' ' and <= '~') && !value.StartsWith(
            Encoded,
            StringComparison.Ordinal
        );
        var stored = isPlain ? value : Encoded + Convert.ToBase64String(RawText.Encode(value));
        if (stored.Length > LongestSecret)
            throw new StoreException("it is too long for the security command");

        // Given as a command on stdin, the value is in no list of arguments.
        var hex = Convert.ToHexString(RawText.Encode(stored));
        context.Run(["security", "-i"], input: $"add-generic-password -U -s envprobe -a {key} -X {hex}\n");
        if (Read(key, context) != value)
            throw new StoreException("the keychain did not take it");
    }
}
