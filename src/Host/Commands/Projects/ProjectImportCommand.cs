using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Exchange;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;
using Envprobe.Host.Reports;
using Envprobe.Host.Scripts;
using Envprobe.Host.Secrets;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Templates;

namespace Envprobe.Host.Commands;

internal sealed class ProjectImportCommand(
    Caller caller,
    ProjectFinder finder,
    ProjectSettings settings,
    TypedPaths paths,
    ProjectWording wording,
    ProjectWriter writer,
    SecretKeeper keeper,
    ProjectReview review,
    ProjectSync sync,
    Terminal terminal
)
{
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
        EncryptedFile.Refuse(content, path);
        var reader = new ImportReader(path, paths.Typed(path), content, settings, wording.Rules, terminal);
        var isDotenv = !script && reader.IsDotenv;
        var folder = isDotenv ? finder.NearestOrNew().Folder : Path.GetDirectoryName(path)!;
        var imported = script ? reader.PlainLines() : reader.AsData(dryRun ? null : keeper);

        var git = settings.Git;
        var whyPrivate = WhyPrivate(path, git);
        var isPrivate = whyPrivate is not null;
        var importer = new ImportWriter(path, ProjectFiles.ChosenBy(isPrivate), wording.Rules);
        // What git tracks has been published already. Any other file may have the user's own secrets.
        var mayHaveSecrets = !script && !isPrivate && !isDotenv && !git.Tracks(Files.PlaceOf(path));
        var secrets = mayHaveSecrets ? importer.SecretsIn(imported, settings.PathsOf(folder)) : [];
        void Edit(ProjectDraft draft)
        {
            draft.Services.AddRange(imported.Services);
            var include = new Include(path, IsOptional: false) { IsScript = true, Watched = watched };
            if (script)
                importer.WriteScript(include, RawText.Decode(content), imported, draft);
            else
                importer.WriteData(imported, secrets, draft);
            if (!reader.IsExample)
                ImportedFiles.Note(draft.Edit(ProjectFiles.ChosenBy(isPrivate)), path, script ? null : content);
        }

        var project = dryRun ? writer.Preview(folder, Edit) : writer.Change(folder, Edit).After;
        review.PrintWhole(project, project.AllParts, earlier: null, reveal: false);
        terminal.Flush();
        if (isPrivate)
            terminal.Tell($"{whyPrivate}, so this goes to your private part.");
        if (secrets.Count > 0)
            terminal.Tell($"{Wording.FewNames(secrets.Select(one => one.Name))}: kept out of the shared file as secret.");
        if (!script)
            imported.Cautions.ForEach(terminal.Tell);
        else if (Template.NamesIn(RawText.Decode(content)).Contains("sops"))
            terminal.Tell("What a script takes from sops is not known to be secret. Rather use: ep project use --from sops:FILE");
        if (reader.Decisions is { } decisions)
            TellOfDecisions(decisions, importer);
        else
            TellOfWhatWasThere(importer, isPrivate);
        if (!isDotenv)
            TellOfDirenv(script ? null : imported.ParentEnvrc, folder);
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
        return git.Ignores(path) ? git.SayIgnores(path, name) : null;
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

    private void TellOfDecisions(ExampleDeclarations decisions, ImportWriter importer)
    {
        decisions.Report(importer.Declared, importer.WithOwnValues).ForEach(terminal.Tell);
        if (importer.DeclaredBefore.Count > 0)
            terminal.Tell($"{Wording.FewNames(importer.DeclaredBefore)}: kept as the project declares them.");
        if (importer.Declared.Count > 0)
            terminal.Tell("These are guesses. A .env file wins over the defaults. To change a guess: ep project edit");
    }

    private void TellOfWhatWasThere(ImportWriter importer, bool isPrivate)
    {
        var unset = isPrivate ? "ep project unset --private NAME" : "ep project unset NAME";
        if (importer.TakenOut.Count > 0)
            terminal.Tell($"{Wording.FewNames(importer.TakenOut)}: taken out of the project's file, as the script sets them.");
        if (importer.LeftAlone.Count > 0)
            terminal.Tell($"{Wording.FewNames(importer.LeftAlone)}: kept as the project had them. To take one out: {unset}");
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
