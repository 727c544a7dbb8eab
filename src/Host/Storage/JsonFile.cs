using Envprobe.Host.Json;
using Envprobe.Host.Platform;

namespace Envprobe.Host.Storage;

/// <summary>A file that could be read, but not understood.</summary>
internal sealed class DamagedFileException(string cause, string hint) : FailureException(cause, hint);

/// <summary>One of Envprobe's JSON files. All of them are read and written here.</summary>
/// <param name="messages">For a file whose text users edit: gets the warning that it is in a legacy code page.</param>
internal sealed class JsonFile(string path, IMessages? messages = null)
{
    public const int Format = 1;
    public const string BackupSuffix = ".bak";

    /// <summary>The newest format that this kind of file can have.</summary>
    public int NewestFormat { get; init; } = Format;

    /// <summary>For a file that is not to be private.</summary>
    public int? Permissions { get; init; }

    /// <summary>
    /// Whether some content is in a shape of the Python Envprobe, which cannot read it once it has been edited. Such a file is
    /// copied, and then written anew.
    /// </summary>
    public Predicate<JsonObject> IsPythons { get; init; } = root => root.Find("format") is null;

    /// <summary>The file's meaning, or null if there is no file.</summary>
    /// <param name="interpret">May throw <see cref="TextFaultException"/>, which is reported with the file's name.</param>
    public T? Read<T>(Func<JsonObject, T?> interpret)
        where T : class
    {
        var bytes = Files.ReadIfPresent(path);
        return bytes is null ? null : Parse(bytes, interpret);
    }

    /// <summary>The meaning of bytes that have been read from the file already.</summary>
    public T Parse<T>(byte[] bytes, Func<JsonObject, T> interpret) => Explain(() => interpret(Checked(ParseRoot(bytes))));

    /// <summary>Takes any JSON object, whatever its format.</summary>
    /// <param name="countValue">Called for each value.</param>
    /// <exception cref="TextFaultException">It is none.</exception>
    public JsonObject ParseRoot(byte[] bytes, Action? countValue = null)
    {
        var text = TextFile.Decode(bytes);
        var parser = new JsonParser(text) { CountValue = countValue };
        return TextFile.Parse(text, parser.Parse, warning => messages?.Warn($"{path}, {warning}.")).AsObject();
    }

    /// <summary>Fails for a newer format.</summary>
    public JsonObject Checked(JsonObject root)
    {
        var format = root.Find("format")?.AsInteger();
        if (format > NewestFormat)
            throw new DamagedFileException(
                $"{path} has format {format}, and this Envprobe reads up to {NewestFormat}",
                "Upgrade Envprobe. The file was left alone."
            );
        return root;
    }

    /// <summary>
    /// Replaces a file that only Envprobe writes, and that is no loss in a power cut. The caller holds the lock.
    /// </summary>
    public void Write(JsonObject content) => Files.Replace(path, RawText.Encode(JsonWriter.WriteLine(WithFormat(content))));

    /// <summary>Edits one of the user's files under a lock. All that the edit does not touch stays as it is written.</summary>
    /// <param name="lockedFolder">The folder whose lock guards this file. Only the config folder may be missing.</param>
    /// <param name="edit">Gets the file's content, or an empty object.</param>
    /// <param name="isNeedless">Whether the edited content says nothing. The file is then deleted, unless it is a link.</param>
    public void Update(string lockedFolder, Action<JsonObject> edit, Predicate<JsonObject>? isNeedless = null)
    {
        ConfigFolder.Create(lockedFolder);
        Files.CreateFolder(Path.GetDirectoryName(path)!);
        using var held = new FolderLock(lockedFolder);
        var original = Files.ReadIfPresent(path);
        var root = original is null ? new JsonObject() : Parse(original, root => root);
        var isPythons = original is not null && Explain(() => IsPythons(root));
        var isToGo = Explain(() =>
        {
            edit(root);
            return isNeedless?.Invoke(root) == true && Files.ReadLink(path) is null;
        });

        if (isPythons || (isToGo && HasComments(original)))
            KeepBackup(original!);
        Put(isToGo ? null : Rewrite(isPythons ? null : original, root));
    }

    /// <summary>Writes one of the user's files, or deletes it for null. The caller holds the lock.</summary>
    public void Put(byte[]? content)
    {
        using var pending = new PendingFiles();
        Prepare(content, pending);
        pending.Commit();
    }

    /// <summary>The same, as one of several files.</summary>
    public void Prepare(byte[]? content, PendingFiles pending)
    {
        if (content is null)
        {
            pending.Delete(path);
            return;
        }

        if (content.Length > Descriptor.MostInputBytes)
            throw new FailureException($"{path} would be larger than the limit of 16 MiB");
        Files.CreateFolder(Path.GetDirectoryName(path)!);
        pending.Replace(path, content, Permissions);
    }

    /// <summary>Reports a fault in content that came from this file with the file's name.</summary>
    public T Explain<T>(Func<T> interpret)
    {
        try
        {
            return interpret();
        }
        catch (TextFaultException fault) when (fault.IsMergeConflict)
        {
            throw new DamagedFileException($"{path} has a merge conflict at line {fault.Line}", "Resolve it, and try again.");
        }
        catch (TextFaultException fault) when (fault.IsPastLimit)
        {
            throw new DamagedFileException($"{path} is past a limit at {fault.Message}", "Make it simpler. It was left alone.");
        }
        catch (TextFaultException fault)
        {
            throw new DamagedFileException(
                $"{path} is damaged at {fault.Message}",
                "Mend or remove the file. It was left alone."
            );
        }
    }

    public void Explain(Action work) =>
        Explain(() =>
        {
            work();
            return true;
        });

    public static byte[] Serialize(JsonObject content) => RawText.Encode(JsonWriter.Write(WithFormat(content)));

    /// <summary>
    /// The bytes that hold some content, and differ as little as they can from the original ones, if there are any.
    /// </summary>
    public static byte[] Rewrite(byte[]? original, JsonObject content)
    {
        if (original is null)
            return Serialize(content);
        return TextFile.EncodeLike(original, JsonRewriter.Rewrite(TextFile.Decode(original), WithFormat(content)));
    }

    public static bool HasComments(byte[]? content)
    {
        if (content is null)
            return false;

        var parser = new JsonParser(TextFile.Decode(content));
        parser.Parse();
        return parser.SawComment;
    }

    private static JsonObject WithFormat(JsonObject content)
    {
        if (content.Find("format") is null)
            content.SetBefore(content.Names.Count == 0 ? null : content.Names[0], "format", Format);
        return content;
    }

    /// <summary>A link or a pipe of that name is somebody else's doing, and is not even read.</summary>
    private static bool IsTaken(string backup, byte[] content)
    {
        if (Files.ReadLink(backup) is not null || FileStatus.Of(backup) is { IsFile: false })
            return true;
        return Files.ReadIfPresent(backup) is { } older && !older.AsSpan().SequenceEqual(content);
    }

    private void KeepBackup(byte[] content)
    {
        var backup = path + BackupSuffix;
        for (var number = 2; IsTaken(backup, content); number++)
            backup = $"{path}{BackupSuffix}{number}";
        Files.Replace(backup, content, durable: true);
    }
}
