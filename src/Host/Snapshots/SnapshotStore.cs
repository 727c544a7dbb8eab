using Envprobe.Host.Cli;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Storage;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Snapshots;

/// <summary>The user's snapshots: one JSON file of patches for each. A path can stand for a name.</summary>
internal sealed class SnapshotStore(string configFolder, CurrentVariables variables, Terminal terminal)
{
    private const string Extension = ".json";
    private const int LongestPart = 200;

    private readonly string folder = configFolder + "/snapshots";

    public static bool IsPath(string name) => name is ['/', ..] or ['.', '/', ..] or ['.', '.', '/', ..];

    public static bool IsValidName(string name) => Quoting.IsPrintable(name) && Array.TrueForAll(name.Split('/'), IsValidPart);

    public List<string> Names()
    {
        var names = new List<string>();
        if (FileStatus.Of(folder) is { IsFolder: true } top)
            Collect("", [top], names);
        names.Sort(string.CompareOrdinal);
        return names;
    }

    /// <summary>The file that a name or path stands for. It need not exist.</summary>
    public string PathOf(string name)
    {
        if (IsPath(name))
            return new WorkingFolder(variables.Environment).Absolute(name);
        if (IsValidName(name))
            return $"{folder}/{name}{Extension}";
        throw new FailureException(
            $"'{name}' is not a valid snapshot name",
            "Names look like 'clang' or 'work/api', and no part begins with a dot. A file's path begins with /, ./ or ../."
        );
    }

    /// <returns>Null for the name of a stored snapshot.</returns>
    public string? FileNamedBy(string name) => IsPath(name) ? PathOf(name) : null;

    public bool Exists(string name) => (IsPath(name) || IsValidName(name)) && Files.Exists(PathOf(name));

    /// <summary>What the text in a snapshot of format 2 refers to.</summary>
    public PortablePaths PathsOf(string name) => new(Path.GetDirectoryName(FileNamedBy(name)), variables.Environment);

    public bool IsStored(string path) => path.StartsWith(folder + "/", StringComparison.Ordinal);

    /// <summary>The snapshot's own variables, without those that it includes.</summary>
    public Snapshot Read(string name) => Parse(name, ReadBytes(name), PathOf(name));

    public byte[] ReadBytes(string name) => Files.Exists(PathOf(name)) ? Files.ReadArgument(PathOf(name)) : throw Missing(name);

    /// <param name="content">The bytes of its file, or of a draft.</param>
    public Snapshot Parse(string name, byte[] content, string reportAs) =>
        SnapshotJson.FileAt(reportAs, terminal).Parse(content, root =>
        {
            var json = new SnapshotJson(root, PathsOf(name));
            json.Includes();
            return new Snapshot(name, FileNamedBy(name), json.Read(variables.TypeOf), json.Description)
            {
                Declared = json.ReadDeclarations(name).ConvertAll(declaration => declaration.Name),
            };
        });

    /// <summary>The bytes that mean in one place what a snapshot means in its own.</summary>
    public byte[] ReadForCopy(string name, string copy)
    {
        var content = ReadBytes(name);
        Parse(name, content, PathOf(name));
        var root = SnapshotJson.FileAt(PathOf(name)).Parse(content, root => root);
        var original = new SnapshotJson(root, PathsOf(name));
        if (!original.IsPortable || PathsOf(name).OwnFolder == PathsOf(copy).OwnFolder)
            return content;

        var moved = new SnapshotJson(root, PathsOf(copy));
        SnapshotJson.FileAt(PathOf(name)).Explain(() =>
        {
            Move(original, moved);
            foreach (var key in original.StageKeys())
                Move(original.ReadStage(key), moved.ReadStage(key));
        });
        return JsonFile.Rewrite(content, root);
    }

    /// <summary>Edits a snapshot, which is created if need be. A file of the user's choice is made portable.</summary>
    public void Save(string name, Action<SnapshotEditor> edit) =>
        Update(name, editor =>
        {
            if (!IsStored(PathOf(name)))
                editor.MakePortable();
            edit(editor);
        });

    /// <summary>The stored snapshots that include or require a snapshot or file.</summary>
    public List<string> Using(string target) => Names().FindAll(name => name != target && Uses(name, target));

    /// <summary>The same snapshot, with references in the place of the home folder.</summary>
    /// <param name="content">From <see cref="ReadForCopy"/>.</param>
    public byte[] MadePortable(string name, byte[] content) =>
        SnapshotJson.FileAt(PathOf(name)).Parse(content, root =>
        {
            var isPythons = root.Find("format") is null;
            new SnapshotEditor(new SnapshotJson(root, PathsOf(name)), variables.TypeOf).MakePathsPortable();
            return JsonFile.Rewrite(isPythons ? null : content, root);
        });

    public void DropVariables(string name, string[] dropped)
    {
        var snapshot = Read(name);
        if (Array.Find(dropped, variable => !snapshot.Has(variable)) is { } lacking)
            throw new FailureException($"the snapshot '{name}' does not have {lacking}");
        Update(name, editor => editor.Unset(dropped));
    }

    /// <summary>Writes a whole snapshot, if its file still holds what is expected.</summary>
    /// <param name="check">Gets the present ones under the lock, or null for no file. It may fail.</param>
    public void Replace(string name, byte[] content, Action<byte[]?> check)
    {
        var path = PathOf(name);
        using var held = Lock();
        Files.CreateFolder(Path.GetDirectoryName(path)!);
        check(Files.ReadIfPresent(path));
        Files.Replace(path, content, durable: true, permissions: PermissionsOf(name));
    }

    /// <returns>The snapshot's backup, which is kept; null if it has none.</returns>
    public string? Delete(string name)
    {
        var path = PathOf(name);
        if (!Files.Exists(path))
            throw Missing(name);
        // A slip must not delete just any file.
        if (IsPath(name) && Read(name).Patches.Count == 0 && !path.EndsWith(Extension, StringComparison.Ordinal))
            throw new FailureException($"{name} is not a snapshot");
        using var held = Lock();
        if (!Files.TryDelete(path))
            throw Files.Failure("delete", path);
        // The Python tool leaves one of these beside each snapshot.
        if (!IsPath(name))
            Files.TryDelete(path + ".lock");
        return Files.Exists(path + JsonFile.BackupSuffix) ? path + JsonFile.BackupSuffix : null;
    }

    public FolderLock Lock()
    {
        ConfigFolder.Create(configFolder);
        return new FolderLock(configFolder);
    }

    private static bool IsValidPart(string part) =>
        part.Length > 0 && !part.StartsWith('.') && RawText.Encode(part).Length <= LongestPart;

    /// <summary>
    /// Writes the paths of a file or stage anew. Both arguments are the same JSON, with the old and the new folder.
    /// </summary>
    private void Move(SnapshotJson original, SnapshotJson moved)
    {
        var (includes, patches) = (original.Includes(), original.Read(variables.TypeOf));
        var editor = new SnapshotEditor(original, variables.TypeOf);
        includes.ForEach(include => editor.Remove(include.Target));
        editor.Edit([.. patches.Select(patch => patch.Name)], written: []);

        editor = new SnapshotEditor(moved, variables.TypeOf);
        editor.Edit(dropped: [], patches);
        includes.ForEach(editor.Add);
    }

    private bool Uses(string name, string target)
    {
        try
        {
            var json = SnapshotJson.FileAt(PathOf(name)).Read(root => new SnapshotJson(root, PathsOf(name)));
            var sections = json is null ? [] : json.StageKeys().Select(json.ReadStage).Append(json);
            return sections.Any(one => one.Requires.Contains(target) || one.Includes().Exists(other => other.Target == target));
        }
        catch (Exception fault) when (fault is FailureException or TextFaultException)
        {
            // That is reported when it is loaded.
            return false;
        }
    }

    /// <summary>A file outside the store may be shared with others.</summary>
    private int? PermissionsOf(string name) => IsPath(name) ? FileStatus.Of(PathOf(name))?.Permissions : null;

    private void Update(string name, Action<SnapshotEditor> edit)
    {
        var file = new JsonFile(PathOf(name), terminal)
        {
            NewestFormat = SnapshotJson.DeclaringFormat,
            Permissions = PermissionsOf(name),
            IsPythons = root => root.Find("format") is null && PythonSnapshot.HasItsShape(root),
        };
        file.Update(configFolder, root => edit(new SnapshotEditor(new SnapshotJson(root, PathsOf(name)), variables.TypeOf)));
    }

    /// <summary>Follows links, except those that lead back up.</summary>
    private void Collect(string prefix, List<FileStatus> above, List<string> names)
    {
        foreach (var name in Files.List($"{folder}/{prefix}"))
        {
            var status = name.StartsWith('.') ? null : FileStatus.Of($"{folder}/{prefix}{name}");
            if (status is { IsFolder: true } && !above.Exists(status.IsSameAs))
                Collect($"{prefix}{name}/", [.. above, status], names);
            else if (status is { IsFile: true } && name.EndsWith(Extension, StringComparison.Ordinal))
                names.Add(prefix + name[..^Extension.Length]);
        }
    }

    private FailureException Missing(string name)
    {
        if (IsPath(name))
            return Files.Failure("read", name);
        var nearest = Spelling.Nearest(name, Names());
        var advice = nearest is null ? "'ep list' shows the snapshots." : $"Did you mean '{nearest}'?";
        if (FileStatus.Of(name) is { IsFile: true })
            advice = $"For the file of that name, write ./{name}";
        return new FailureException($"there is no snapshot '{name}'", advice);
    }
}
