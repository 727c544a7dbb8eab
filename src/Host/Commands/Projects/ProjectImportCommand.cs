using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;
using Envprobe.Host.Reports;
using Envprobe.Host.Scripts;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Storage;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class ProjectImportCommand(
    Caller caller,
    ProjectFinder finder,
    ProjectSettings settings,
    TypedPaths paths,
    ProjectWording wording,
    ProjectWriter writer,
    ProjectReview review,
    ProjectSync sync,
    Terminal terminal
)
{
    private const int MostObstaclesShown = 20;

    [Command(Description = "Make a project of an .envrc or a .env.example, approve it, and print it. The file stays.")]
    [Usage("ep project import\nep project import --script\nep project import .env.example")]
    public void Run(
        [Option(Description = "Include the whole file as a script, and do not read it as data.")] bool script,
        [Option('n', Description = "Only print.")] bool dryRun,
        [Option(ValueName = "FILE", Description = Flags.Watch), Suggest(Suggestion.Files)] string[]? watch = null,
        [Argument(Description = "By default, the nearest .envrc."), Suggest(Suggestion.Files)] string? file = null
    )
    {
        var watched = paths.WatchedFilesOf(watch, script);
        var path = FileToImport(file);
        var content = ProjectWriter.ReadIfPresent(path) ?? throw Files.Failure("read", path);
        var isExample = !script && EnvExample.IsNameOfOne(Path.GetFileName(path));
        var folder = isExample ? finder.NearestOrNew().Folder : Path.GetDirectoryName(path)!;
        var imported = script ? PlainLinesOf(path, content) : AsData(path, content, isExample);

        var git = new Git(settings.Environment);
        var whyPrivate = WhyPrivate(path, git);
        var isPrivate = whyPrivate is not null;
        var importer = new ImportWriter(path, isPrivate, wording.Rules);
        // What git tracks has been published already. Any other file may have the user's own secrets.
        var mayHaveSecrets = !script && !isPrivate && !isExample && !git.Tracks(Files.PlaceOf(path));
        var secrets = mayHaveSecrets ? importer.SecretsIn(imported, settings.PathsOf(folder)) : [];
        void Edit(ProjectDraft draft)
        {
            var include = new Include(path, IsOptional: false) { IsScript = true, Watched = watched };
            if (script)
                importer.WriteScript(include, RawText.Decode(content), imported, draft);
            else
                importer.WriteData(imported, secrets, draft);
        }

        var project = dryRun ? writer.Preview(folder, Edit) : writer.Change(folder, Edit).After;
        review.PrintWhole(project, earlier: null, reveal: false);
        terminal.Flush();
        if (isPrivate)
            terminal.Tell($"{whyPrivate}, so this goes to your private part.");
        if (secrets.Count > 0)
            terminal.Tell($"{Wording.FewNames(secrets.Select(one => one.Name))}: kept out of the shared file as secret.");
        if (!script)
            imported.Cautions.ForEach(terminal.Tell);
        if (!isExample)
        {
            TellOfWhatWasThere(importer, isPrivate);
            TellOfDirenv(script ? null : imported.ParentEnvrc, folder);
        }
        if (!dryRun)
            sync.SyncAfterEditing(project);
    }

    /// <returns>Null if the file's text is the repository's.</returns>
    private static string? WhyPrivate(string path, Git git)
    {
        var (name, folder) = (Path.GetFileName(path), Path.GetDirectoryName(path)!);
        var root = Git.RootOf(folder) ?? folder;
        if (!Files.IsWithin(Files.PlaceOf(path), root))
            return $"{name} is a link to a file outside {root}";
        return git.Ignores(path) ? $"git ignores {name}" : null;
    }

    /// <param name="word">A file, or a folder with an .envrc; null for the nearest .envrc.</param>
    private string FileToImport(string? word)
    {
        const string Advice = "Name the file, as in: ep project import .env.example";
        if (word is null)
            return Envrc.Nearest(paths.Here) ?? throw new FailureException("there is no .envrc here", Advice);

        var file = FileStatus.Of(word) is { IsFolder: true } ? Path.Join(word, Direnv.FileName) : word;
        var path = paths.FileOf(file);
        return Files.Exists(path) ? path : throw Files.Failure("read", file, Advice);
    }

    /// <summary>What an earlier import as data may have written. A fault in that is no reason not to run the file.</summary>
    private ImportedProject PlainLinesOf(string path, byte[] content)
    {
        try
        {
            return ReadEnvrc(path, RawText.Decode(content));
        }
        catch (Exception fault) when (fault is FailureException or TextFaultException)
        {
            return new ImportedProject();
        }
    }

    private ImportedProject ReadEnvrc(string path, string text) =>
        new EnvrcReader(settings.PathsOf(Path.GetDirectoryName(path)!), wording.Rules).Read(text);

    private ImportedProject AsData(string path, byte[] content, bool isExample)
    {
        var name = Path.GetFileName(path);
        var typed = paths.Typed(path);
        if (!isExample && (name == ".env" || name.StartsWith(".env.", StringComparison.Ordinal)))
            throw new FailureException($"{name} is no .envrc and no example", $"To include it: ep project use {typed}");

        try
        {
            var text = TextFile.Decode(content).Replace("\r\n", "\n");
            if (!text.Contains('\n'))
                text = text.Replace('\r', '\n');
            TextFile.WarnOfRawBytes(text, warning => terminal.Warn($"{path}, {warning}."));
            if (text.Contains('\0'))
                throw TextFaultException.At(text, text.IndexOf('\0'), "it holds a NUL byte");

            var imported = isExample
                ? EnvExample.Read(text, warning => terminal.Warn($"{path}, {warning}."))
                : ReadEnvrc(path, text);
            if (imported.Obstacles.Count == 0)
                return imported;

            TellOfObstacles(imported.Obstacles, text.Split('\n'));
            var advice = isExample
                ? "Mend those lines, and try again."
                : $"To run the whole file instead: ep project import --script {typed}";
            throw new FailureException($"{name} has lines that are not plain data, so nothing was written", advice);
        }
        catch (TextFaultException fault)
        {
            throw new FailureException($"{path}, {fault.Message}", "Nothing was written. Mend that line, and import again.");
        }
    }

    private void TellOfObstacles(List<Obstacle> obstacles, string[] lines)
    {
        var all = obstacles.DistinctBy(one => one.Line).OrderBy(one => one.Line).ToList();
        foreach (var (line, reason) in all.Take(MostObstaclesShown))
        {
            var text = lines[line - 1].Trim();
            var masked = SecretSpan.MaskPieces([text], SecretFinder.FindPasswords(text), gap: 0)[0];
            var shown = ExactText.Code(text.AsSpan().ContainsAny('$', '`') ? text : masked);
            terminal.Tell(reason is null ? $"line {line}: {shown}" : $"line {line}: {shown}  ({reason})");
        }

        if (all.Count > MostObstaclesShown)
            terminal.Tell($"and {all.Count - MostObstaclesShown} more lines");
    }

    private void TellOfWhatWasThere(ImportWriter importer, bool isPrivate)
    {
        var edit = isPrivate ? "ep project edit --private" : "ep project edit";
        if (importer.TakenOut.Count > 0)
            terminal.Tell($"{Wording.FewNames(importer.TakenOut)}: taken out of the project's file, as the script sets them.");
        if (importer.LeftAlone.Count > 0)
            terminal.Tell($"{Wording.FewNames(importer.LeftAlone)}: kept as the project had them. To take one out: {edit}");
        foreach (var include in importer.IncludesLeftAlone)
            terminal.Tell($"{include} is still included. To take it out: ep project unuse {Quoting.Posix(include)}");
        if (importer.Hidden.Count > 0)
            terminal.Tell(SaveReport.PrivatePartWins(importer.Hidden));
    }

    private void TellOfDirenv(string? parentEnvrc, string folder)
    {
        if (Path.GetDirectoryName(parentEnvrc) is { } above && finder.FoldersAround(above).LastOrDefault() != above)
            terminal.Tell($"It builds on {above}, which is no project yet. Run: ep project import {Quoting.Posix(parentEnvrc!)}");

        // direnv sets this wherever it finds an .envrc, allowed or not.
        if (caller.Environment.ContainsKey("DIRENV_DIR"))
            terminal.Tell($"direnv is hooked too. To keep the file from applying twice: direnv deny {Quoting.Posix(folder)}");
    }
}
