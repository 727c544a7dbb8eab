namespace Envprobe.SecretStores;

/// <summary>Files that sops has encrypted, through the installed <c>sops</c>.</summary>
internal sealed class Sops : SecretStore
{
    // Exit statuses.
    private const int WrongChecksum = 51;
    private const int NotInstalled = 127;
    private const int NoKeyFits = 128;

    public override string Description => "A file that sops has encrypted, relative to the project. FILE#NAME is one value.";

    public override string Pin(string key, StoreContext context)
    {
        var (file, name) = Split(key);
        var path = PathOf(file, context);
        // Tab completes a path from the working folder.
        if (!File.Exists(path) && File.Exists(file))
            path = Path.GetFullPath(file);
        return name is null ? path : $"{path}#{name}";
    }

    public override IReadOnlyList<string> ServicesOf(string key, StoreContext context) =>
        KeyServices.Of(Open(Split(key).File, context));

    public override string Read(string key, StoreContext context)
    {
        var (file, name) = Split(key);
        var encrypted = Open(file, context);
        if (name is null)
            return WithoutFinalNewline(Decrypt(encrypted, encrypted.Format, context));
        return ValuesOf(encrypted, context).GetValueOrDefault(name)
            ?? throw new StoreException($"the file has no text or number under {name}, at its top level");
    }

    public override IReadOnlyDictionary<string, string> ReadAll(string key, StoreContext context) =>
        Split(key) is (var file, null) ? ValuesOf(Open(file, context), context) : base.ReadAll(key, context);

    private static (string File, string? Name) Split(string key)
    {
        var mark = key.LastIndexOf('#');
        return mark <= key.LastIndexOf('/') ? (key, null) : (key[..mark], key[(mark + 1)..]);
    }

    private static string PathOf(string file, StoreContext context)
    {
        if (file.StartsWith("~/", StringComparison.Ordinal))
            return context.Environment.GetValueOrDefault("HOME") + file[1..];
        return Path.IsPathRooted(file) ? file : Path.GetFullPath(file, context.Folder);
    }

    private static SopsFile Open(string file, StoreContext context) => SopsFile.Of(file, context.ReadFile(PathOf(file, context)));

    private static IReadOnlyDictionary<string, string> ValuesOf(SopsFile file, StoreContext context)
    {
        if (file.Format == SopsFile.Binary)
            return context.ValuesIn(Decrypt(file, SopsFile.Binary, context));

        var json = Decrypt(file, SopsFile.Json, context);
        // sops writes this escape only in the place of a byte that is not UTF-8.
        if (!json.Replace(@"\\", "").Contains(@"\ufffd", StringComparison.Ordinal))
            return context.ValuesIn(json);
        if (file.Format != SopsFile.Dotenv)
            throw new StoreException("a value in it is not UTF-8, which sops gives exactly only from a dotenv file");

        var values = new Dictionary<string, string>();
        foreach (var line in Decrypt(file, SopsFile.Dotenv, context).Split('\n'))
        {
            if (!line.StartsWith('#') && line.Split('=', 2) is [var name, var value])
                values[name] = value.Replace(@"\n", "\n");
        }

        return values;
    }

    /// <summary>sops gets the very text whose services have been checked, and not a file that could have changed since.</summary>
    private static string Decrypt(SopsFile file, string outputFormat, StoreContext context)
    {
        string[] command = ["sops", "--decrypt", "--input-type", file.Format, "--output-type", outputFormat, "/dev/stdin"];
        try
        {
            return context.Once($"{string.Join(' ', command)}\n{file.Text}", () => context.Run(command, input: file.Text));
        }
        catch (StoreException failure) when (CauseOf(failure) is { } cause)
        {
            throw new StoreException(cause);
        }
    }

    /// <summary>The last line that sops prints does not tell these.</summary>
    private static string? CauseOf(StoreException failure) =>
        failure.ExitStatus switch
        {
            NotInstalled => "sops is not installed. Get it from your package manager, or from https://getsops.io",
            NoKeyFits => "none of your keys opens it. If you have none, make one where sops looks for it, as with "
                + "'age-keygen -o ~/.config/sops/age/keys.txt'. Then have a teammate add it with 'sops updatekeys'",
            WrongChecksum => "it has been changed without sops, as by a merge. Restore it, and make the change with 'sops edit'",
            _ => null,
        };
}
