using Envprobe.Host.Json;
using Envprobe.Host.Platform;

namespace Envprobe.Host.Storage;

/// <summary>A file that could be read, but not understood.</summary>
internal sealed class DamagedFileException(string cause, string hint) : FailureException(cause, hint);

/// <summary>One of Envprobe's JSON files. All of them are read and written here.</summary>
/// <param name="path">The file.</param>
/// <param name="terminal">For a file whose text users edit: gets the warning that it is in a legacy code page.</param>
internal sealed class JsonFile(string path, Terminal? terminal = null)
{
    public const int Format = 1;
    public const string BackupSuffix = ".bak";

    /// <summary>The newest format that this kind of file can have.</summary>
    public int NewestFormat { get; init; } = Format;

    /// <summary>For a file that is not to be private.</summary>
    public int? Permissions { get; init; }

    /// <summary>The bytes that <see cref="Update"/> has written.</summary>
    public byte[]? Written { get; private set; }

    /// <summary>Gets the bytes that <see cref="Update"/> has found, under the lock. It may fail.</summary>
    public Action<byte[]?>? CheckOriginal { get; init; }

    /// <summary>The file's meaning, or null if there is no file.</summary>
    /// <param name="interpret">May throw <see cref="TextFaultException"/>, which is reported with the file's name.</param>
    public T? Read<T>(Func<JsonObject, T> interpret)
        where T : class
    {
        var bytes = Files.ReadIfPresent(path);
        return bytes is null ? null : Parse(bytes, interpret);
    }

    /// <summary>The meaning of bytes that have been read from the file already.</summary>
    public T Parse<T>(byte[] bytes, Func<JsonObject, T> interpret) => Interpret(bytes, (root, _) => interpret(root));

    /// <summary>
    /// Replaces a file that only Envprobe writes, and that is no loss in a power cut. The caller holds the lock.
    /// </summary>
    public void Write(JsonObject content) => Files.Replace(path, Serialize(content));

    /// <summary>Edits one of the user's files under a lock. Members that the edit does not touch are kept.</summary>
    /// <param name="lockedFolder">The folder whose lock guards this file.</param>
    /// <param name="edit">Gets the file's content, or an empty object.</param>
    /// <param name="isNeedless">Whether the edited content says nothing. The file is then deleted, unless it is a link.</param>
    public void Update(string lockedFolder, Action<JsonObject> edit, Predicate<JsonObject>? isNeedless = null)
    {
        Files.CreateFolder(Path.GetDirectoryName(path)!);
        using var held = new FolderLock(lockedFolder);
        var original = Files.ReadIfPresent(path);
        CheckOriginal?.Invoke(original);
        var updated = Interpret(original ?? "{}"u8.ToArray(), (root, hasComments) =>
        {
            edit(root);
            // Rewriting drops comments, and leaves a file that the Python tool no longer reads.
            if (original is not null && (hasComments || root.Find("format") is null))
                KeepBackup(original);
            return isNeedless?.Invoke(root) == true && Files.ReadLink(path) is null ? null : Serialize(root);
        });
        if (updated is null)
        {
            if (!Files.TryDelete(path) && original is not null)
                throw Files.Failure("delete", path);
            return;
        }
        if (updated.Length > Descriptor.MostInputBytes)
            throw new FailureException($"{path} would be larger than the limit of 16 MiB");
        Files.Replace(path, updated, durable: true, permissions: Permissions);
        Written = updated;
    }

    /// <summary>Reports a fault in content that came from this file with the file's name.</summary>
    public T Explain<T>(Func<T> interpret)
    {
        try
        {
            return interpret();
        }
        catch (TextFaultException fault)
        {
            throw new DamagedFileException(
                $"{path} is damaged at {fault.Message}",
                "Mend or remove the file. It was left alone."
            );
        }
    }

    public static byte[] Serialize(JsonObject content)
    {
        var stamped = new JsonObject { ["format"] = Format };
        foreach (var name in content.Names)
            stamped[name] = content[name];
        return RawText.Encode(JsonWriter.Write(stamped));
    }

    private static bool HoldsOtherContent(string file, byte[] content) =>
        Files.ReadIfPresent(file) is { } older && !older.AsSpan().SequenceEqual(content);

    private void KeepBackup(byte[] content)
    {
        var backup = path + BackupSuffix;
        for (var number = 2; HoldsOtherContent(backup, content); number++)
            backup = $"{path}{BackupSuffix}{number}";
        Files.Replace(backup, content, durable: true);
    }

    private T Interpret<T>(byte[] bytes, Func<JsonObject, bool, T> interpret) =>
        Explain(() =>
        {
            var text = TextFile.Decode(bytes);
            var parser = new JsonParser(text);
            var root = TextFile.Parse(text, parser.Parse, warning => terminal?.Warn($"{path}, {warning}.")).AsObject();
            var format = root.Find("format")?.AsInteger();
            if (format > NewestFormat)
                throw new DamagedFileException(
                    $"{path} has format {format}, and this Envprobe reads up to {NewestFormat}",
                    "Upgrade Envprobe. The file was left alone."
                );
            return interpret(root, parser.SawComment);
        });
}
