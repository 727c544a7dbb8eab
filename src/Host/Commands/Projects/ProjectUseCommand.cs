using Cocona;
using Envprobe.Host.Cli;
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
    ProjectSync sync,
    CurrentVariables variables,
    Terminal terminal
)
{
    [Command(Description = "Have the project include a file such as .env, a script, or one of your snapshots.")]
    [Usage(
        """
            ep project use jdk/21
            ep project use --optional .env
            ep project use --optional --override .env.local
            ep project use --script env.sh
            ep project use --stage prod .env.prod
            """
    )]
    public void Run(
        [Argument(Description = "A snapshot's name, or a file."), Suggest(Suggestion.Snapshots)] string snapshot,
        [Option(Description = "Include a file for you alone.")] bool @private,
        [Option(Description = "It may be missing.")] bool optional,
        [Option(Description = "It applies after the project's own variables, and so wins over them.")] bool @override,
        [Option(Description = Flags.Here)] bool here,
        [Option(Description = "Run the file in bash each time, and take what it does to the environment.")] bool script,
        [Option(ValueName = "FILE", Description = Flags.Watch), Suggest(Suggestion.Files)] string[]? watch = null,
        [Option(ValueName = "NAME", Description = "For this stage alone, which is made if need be."), Suggest(Suggestion.Stages)]
            string? stage = null
    )
    {
        var watched = paths.WatchedFilesOf(watch, script);
        var include = new Include(script ? paths.FileOf(snapshot) : paths.TargetOf(snapshot), optional, @override)
        {
            IsScript = script,
            Watched = watched,
        };
        if (include.IsFile && !include.IsOptional && !Files.Exists(include.Target))
            throw Files.Failure("read", include.Target, "Check the name, or add --optional if the file may be missing.");

        var isPrivate = @private || !include.IsFile;
        var project = finder.NearestOrNew(here);
        if (stage is not null)
        {
            UseInStage(project, stage, include, isPrivate, here);
            return;
        }

        // A pipe that the shared file includes is a fault, and this is what mends it.
        var mendsFault = @private && project.State == ProjectState.Faulty && FileStatus.Of(include.Target) is { IsPipe: true };
        project = writer.Change(project.Folder, draft => draft.Edit(isPrivate).Add(include), mendsFault).After;

        // A layer of the same file would stay behind when the folder is left.
        var sources = project.State == ProjectState.Allowed ? caller.Journal.Layers.ConvertAll(layer => layer.Source) : [];
        sync.SyncAfterEditing(project, takenOver: sources.FindAll(source => CameFrom(source, include)));

        var contents = new ProjectContents(project, variables);
        var assigned = contents.PatchesOf(isPrivate: true).Where(patch => patch.Patch is Assignment).Select(patch => patch.Name);
        if (!(isPrivate && @override) && contents.VariablesOf(include.Target).Intersect(assigned).ToList() is [_, ..] covered)
            terminal.Tell(SaveReport.PrivatePartWins(covered));
    }

    private void UseInStage(Project nearest, string word, Include include, bool isPrivate, bool here)
    {
        var target = targets.For(nearest, names: [], word, mayBeOuter: !here);
        var stage = target.Stage!;
        // To include the very file that the name has meant so far is to declare the stage.
        if (!stage.IsDeclared && stage.Target == include.Target && StageJson.IsName(word))
            target = target with { Stage = new Stage(word, stage.Folder), MakesStage = true };
        else if (!stage.IsDeclared && !isPrivate)
            throw new FailureException(
                $"the stage {word} is the plain file {stage.Target}",
                $"Declare it first: ep project use --stage {Quoting.Posix(word)} {stage.Word}"
            );

        var change = writer.Change(target.Project.Folder, draft => draft.Edit(isPrivate, target.Stage!.Key).Add(include));
        sync.SyncAfterEditing(change.After);
        if (target.MakesStage)
            terminal.Tell(target.NewStageLine);
    }

    private bool CameFrom(LayerSource source, Include include)
    {
        if (source.IsAutomatic || source.Origin == LayerOrigin.Unknown)
            return false;
        return include.Target == (source.Path is null ? source.Name : paths.FileOf(source.Path));
    }
}
