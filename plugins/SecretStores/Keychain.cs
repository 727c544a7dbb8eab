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
        string[] find = ["security", "find-generic-password", "-s", "envprobe", "-a", key];
        var value = WithoutFinalNewline(context.Run([.. find, "-w"]));
        if (value.Length > 0 && value.All(char.IsAsciiHexDigitLower))
            value = ValueShownInHex(find, context) ?? value;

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

    /// <summary>Another program may have stored any bytes. Only <c>-g</c> says whether digits stand for those.</summary>
    /// <returns>Null if the digits are the value itself.</returns>
    private static string? ValueShownInHex(string[] find, StoreContext context)
    {
        const string Label = "password: 0x";
        var said = context.Run(["/bin/sh", "-c", "\"$@\" 2>&1 >/dev/null", "sh", .. find, "-g"]);
        if (Array.Find(said.Split('\n'), line => line.StartsWith(Label, StringComparison.Ordinal)) is not { } shown)
            return null;
        return RawText.Decode(Convert.FromHexString(string.Concat(shown[Label.Length..].TakeWhile(char.IsAsciiHexDigit))));
    }
}
