using System.IO.Compression;
using Envprobe.Host.Platform;
using Envprobe.Host.Storage;

namespace Envprobe.Host.Descriptions;

/// <summary>One CSV file, named without its extension.</summary>
internal sealed record DataFile(string Name, byte[] Content);

/// <summary>
/// Takes the data files out of a knowledge base: the CSV files beside its format.ver. Nothing is unpacked to disk.
/// </summary>
internal static class KnowledgeBase
{
    private const string VersionFile = "format.ver";
    private const string SupportedVersion = "1.0";

    public static List<DataFile> FromFolder(string folder) =>
        DataFiles(folder, Files.List(folder), name => Files.Read(Path.Join(folder, name)));

    public static List<DataFile> FromZip(byte[] archive, string origin)
    {
        try
        {
            using var zip = new ZipArchive(new MemoryStream(archive));
            if (zip.Entries.FirstOrDefault(LeadsOutside) is { } stray)
                throw new FailureException($"{origin} holds '{stray.FullName}', which leads out of the archive");

            // GitHub puts everything in a folder named after the commit.
            var versionFiles = zip.Entries.Where(entry => entry.Name == VersionFile);
            var top = versionFiles.Select(entry => entry.FullName[..^VersionFile.Length]).MinBy(folder => folder.Length) ?? "";
            var names = zip
                .Entries.Where(entry => entry.FullName == top + entry.Name)
                .Select(entry => entry.Name)
                .Distinct()
                .Order(StringComparer.Ordinal)
                .ToList();
            return DataFiles(origin, names, name => Unpack(zip.GetEntry(top + name)!, origin));
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw new FailureException($"{origin} is not a whole zip archive: {error.Message}");
        }
    }

    private static bool LeadsOutside(ZipArchiveEntry entry) =>
        entry.FullName is ['/' or '\\', ..] || entry.FullName.Split('/', '\\').Contains("..");

    private static bool IsDataFile(string name) =>
        !name.StartsWith('.') && name.EndsWith(".csv", StringComparison.OrdinalIgnoreCase);

    private static List<DataFile> DataFiles(string origin, List<string> names, Func<string, byte[]> read)
    {
        if (!names.Contains(VersionFile))
            throw new FailureException(
                $"{origin} has no {VersionFile}",
                $"Put a file of that name, holding {SupportedVersion}, beside the CSV files."
            );
        var version = TextFile.Decode(read(VersionFile)).Trim();
        if (version != SupportedVersion)
            throw new FailureException(
                $"{origin} has {VersionFile} '{version[..Math.Min(version.Length, 20)]}', "
                    + $"and this Envprobe reads only {SupportedVersion}"
            );

        var files = new List<DataFile>();
        var totalLength = 0L;
        foreach (var name in names.Where(IsDataFile))
        {
            var content = read(name);
            totalLength += content.Length;
            if (totalLength > Descriptor.MostInputBytes)
                throw TooLarge(origin);
            files.Add(new DataFile(Path.GetFileNameWithoutExtension(name), content));
        }
        if (files.Count == 0)
            throw new FailureException($"{origin} has no CSV file");
        return files;
    }

    private static byte[] Unpack(ZipArchiveEntry entry, string origin)
    {
        if (entry.Length > Descriptor.MostInputBytes)
            throw TooLarge(origin);
        var content = new byte[entry.Length];
        using var stream = entry.Open();
        stream.ReadExactly(content);
        return content;
    }

    private static FailureException TooLarge(string origin) => new($"the data in {origin} is larger than the limit of 16 MiB");
}
