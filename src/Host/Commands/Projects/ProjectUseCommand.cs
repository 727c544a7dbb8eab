using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Evaluation;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class ProjectUseCommand(
    Caller caller,
    ProjectFinder finder,
    TypedPaths paths,
    WriteTargets targets,
    ProjectWriter writer,
    StoreIncluder includer,
    SnapshotReader snapshots,
    ProjectSync sync,
    CurrentVariables variables,
    Terminal terminal
)
{
    private const string SeeHelp = "See 'ep project use --help'.";

    [Command(Description = "Have the project include a file such as .env, a script, a store's secrets, or a snapshot.")]
    [Usage(
        """
            ep project use jdk/21
            ep project use --optional .env
            ep project use --optional --override .env.local
            ep project use --script env.sh
            ep project use --stage prod .env.prod
            ep project use --from sops:secrets/dev.env
            """,
        Synopsis = "SNAPSHOT|FILE, or --from STORE:KEY [NAME...]"
    )]
    public void Run(
        [Option(Description = "Include a file for you alone.")] bool @private,
        [Option(Description = "It may be missing.")] bool optional,
        [Option(Description = "It applies after the project's own variables, and so wins over them.")] bool @override,
        [Option(Description = Flags.Here)] bool here,
        [Option(Description = "Run the file in bash each time, and take what it does to the environment.")] bool script,
        [Option(ValueName = "FILE", Description = Flags.Watch), Suggest(Suggestion.Files)] string[]? watch = null,
        [Option(ValueName = "NAME", Description = "For this stage alone, which is made if need be."), Suggest(Suggestion.Stages)]
            string? stage = null,
        [Option(ValueName = "STORE:KEY", Description = "Include the secrets that a store gives at once, and list their names.")]
        [Suggest(Suggestion.References)]
            string? from = null,
        [Argument(Description = "A snapshot's name, or a file. With --from: the names to list, if not all.")]
        [Suggest(Suggestion.Snapshots)]
            string[]? snapshot = null
    )
    {
        if (from is not null)
        {
            if (optional || script || watch is not null)
                throw new UsageException("--from cannot have --optional, --script or --watch", SeeHelp);
            UseStore(new StoreUse(from, snapshot ?? [], ProjectFiles.ChosenBy(@private), @override), stage, here);
            return;
        }

        var word = OnlyWordOf(snapshot);
        var watched = paths.WatchedFilesOf(watch, script);
        var include = new Include(script ? paths.FileOf(word) : paths.TargetOf(word), optional, @override)
        {
            IsScript = script,
            Watched = watched,
        };
        if (include.IsFile && !include.IsOptional && !Files.Exists(include.Target))
            throw Files.Failure("read", include.Target, "Check the name, or add --optional if the file may be missing.");

        var file = ProjectFiles.ChosenBy(@private || !include.IsFile);
        var project = finder.NearestOrNew(here);
        if (stage is not null)
        {
            UseInStage(project, stage, include, file, here);
            return;
        }

        // A pipe that the shared file includes is a fault, and this is what mends it.
        var mendsFault = @private && project.State == ProjectState.Faulty && FileStatus.Of(include.Target) is { IsPipe: true };
        project = writer.Change(project.Folder, draft => Add(include, draft.Edit(file)), mendsFault).After;

        // A layer of the same file would stay behind when the folder is left. One that has relations comes back then.
        var unrelated = caller.Journal.Layers.FindAll(layer => layer.Relations.IsEmpty && !layer.IsOnlyRequired);
        var sources = project.State == ProjectState.Allowed ? unrelated.ConvertAll(layer => layer.Source) : [];
        sync.SyncAfterEditing(project, takenOver: sources.FindAll(source => CameFrom(source, include)));

        var contents = new ProjectContents(project, variables);
        var assigned = contents.PatchesOf(ProjectFile.Private).FindAll(patch => patch.Patch is Assignment);
        var covered = contents.VariablesOf(include.Target).Intersect(assigned.Select(patch => patch.Name)).ToList();
        if (covered.Count > 0 && !(file == ProjectFile.Private && @override))
            terminal.Tell(SaveReport.PrivatePartWins(covered));
    }

    private static string OnlyWordOf(string[]? words) =>
        words switch
        {
            [var only] => only,
            [_, var second, ..] => throw new UsageException($"unexpected argument '{second}'", SeeHelp),
            _ => throw new UsageException("SNAPSHOT is missing", SeeHelp),
        };

    /// <summary>A snapshot takes the place of another of its family.</summary>
    private void Add(Include include, SnapshotEditor editor)
    {
        var relations = include.IsFile ? Relations.None : snapshots.RelationsOf(include.Target);
        bool IsRival(Include other) =>
            other is { IsFile: false, IsFromStore: false }
            && snapshots.RelationsOf(other.Target).FamilySharedWith(relations) is not null;
        if (relations.Families.Count > 0 && editor.Json.Includes().Find(IsRival) is { } rival)
            editor.Replace(rival.Target, include);
        else
            editor.Add(include);
    }

    private void UseStore(StoreUse use, string? stage, bool here)
    {
        var nearest = finder.NearestOrNew(here);
        nearest.RequireAllowed();
        var target = stage is null
            ? new WriteTarget(nearest, Stage: null, InStage: [])
            : TargetInStage(nearest, stage, included: null, use.File, here);
        sync.SyncAfterEditing(includer.Include(use, target));
        if (target.MakesStage)
            terminal.Tell(target.NewStageLine);
    }

    private void UseInStage(Project nearest, string word, Include include, ProjectFile file, bool here)
    {
        var target = TargetInStage(nearest, word, include.Target, file, here);
        var change = writer.Change(target.Project.Folder, draft => Add(include, draft.Edit(file, target.Stage!.Key)));
        sync.SyncAfterEditing(change.After);
        if (target.MakesStage)
            terminal.Tell(target.NewStageLine);
    }

    /// <param name="included">The file or snapshot; null for a store.</param>
    private WriteTarget TargetInStage(Project nearest, string word, string? included, ProjectFile file, bool here)
    {
        // A plain file of that name may be the encrypted one, which cannot be read as a stage.
        if (included is null && StageJson.IsName(word) && !finder.DownTo(nearest).Exists(one => one.StageNames.Contains(word)))
            return new WriteTarget(nearest, new Stage(word, nearest.Folder), InStage: []) { MakesStage = true };

        var target = targets.For(nearest, names: [], word, mayBeOuter: !here);
        var stage = target.Stage!;
        // To include the very file that the name has meant so far is to declare the stage.
        if (!stage.IsDeclared && stage.Target == included && StageJson.IsName(word))
            return target with { Stage = new Stage(word, stage.Folder), MakesStage = true };
        if (!stage.IsDeclared && file == ProjectFile.Shared)
            throw new FailureException(
                $"the stage {word} is the plain file {stage.Target}",
                $"Declare it first: ep project use --stage {Quoting.Posix(word)} {stage.Word}"
            );
        return target;
    }

    private bool CameFrom(LayerSource source, Include include)
    {
        if (source.IsAutomatic || source.Origin == LayerOrigin.Unknown)
            return false;
        return include.Target == (source.Path is null ? source.Name : paths.FileOf(source.Path));
    }
}
